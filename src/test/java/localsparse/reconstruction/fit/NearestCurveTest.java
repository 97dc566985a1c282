package localsparse.reconstruction.fit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import localsparse.compute.Doubles;
import localsparse.compute.Floats;
import localsparse.compute.Workers;
import localsparse.dictionary.Dictionary;
import localsparse.phantom.Acquisition;
import localsparse.phantom.PetPhantom;
import localsparse.reconstruction.basis.CompressedDictionary;
import org.junit.jupiter.api.Test;

class NearestCurveTest {
  @Test
  void anAtomWithBloodIsTakenApart() {
    Dictionary kinetic = new PetPhantom(Acquisition.defaults().withSize(16)).dictionary();
    double[] weights = new double[kinetic.atoms().get(0).curve().length];
    Arrays.fill(weights, 1);
    CompressedDictionary basis = CompressedDictionary.compress(kinetic, weights, 1e-3);
    int[] atoms = basis.distinctAtoms(0.99);
    double[][] pixels = new double[atoms.length][];
    for (int i = 0; i < atoms.length; i++) {
      pixels[i] = Doubles.scaled(5, basis.columns[atoms[i]]);
      Doubles.add(2, basis.columns[basis.atoms()], pixels[i]);
    }
    float[][] curves = Floats.of(Doubles.transposed(pixels));
    float[][] x = new float[3][atoms.length];
    Workers.serial()
        .run(
            1,
            (task, scratch) -> new NearestCurve(basis).start(curves, x, 0, atoms.length, scratch));
    for (int i = 0; i < atoms.length; i++) {
      assertEquals(5, x[0][i], 0.05);
      assertEquals(basis.table.positionOf(atoms[i]), x[1][i]);
      assertEquals(2, x[2][i], 0.05);
    }
  }
}
