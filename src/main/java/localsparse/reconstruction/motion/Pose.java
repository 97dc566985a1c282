package localsparse.reconstruction.motion;

import java.util.Arrays;
import localsparse.compute.Doubles;
import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.RotationConvention;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * Where a rigid subject lies: p ↦ R p + s, for places p counted from the middle of the stack in its
 * length unit. The six numbers are the shift s and the rotation vector of R. Immutable.
 */
final class Pose {
  static final int NUMBERS = 6;
  static final Pose START = of(new double[NUMBERS]);

  private final double[] numbers;
  private final double[][] rotation;

  private Pose(double[] numbers, double[][] rotation) {
    this.numbers = numbers;
    this.rotation = rotation;
  }

  static Pose of(double[] numbers) {
    Vector3D axis = new Vector3D(Arrays.copyOfRange(numbers, 3, NUMBERS));
    Rotation rotation =
        axis.getNorm() > 0
            ? new Rotation(axis, axis.getNorm(), RotationConvention.VECTOR_OPERATOR)
            : Rotation.IDENTITY;
    return new Pose(numbers.clone(), rotation.getMatrix());
  }

  /** The pose whose numbers differ by a small step. */
  Pose plus(double[] step) {
    double[] sum = numbers.clone();
    Doubles.add(1, step, sum);
    return of(sum);
  }

  /** Where a place of the subject has gone, along one axis. */
  double moved(double[] place, int axis) {
    double[] row = rotation[axis];
    return row[0] * place[0] + row[1] * place[1] + row[2] * place[2] + numbers[axis];
  }

  /** How far some places lie from where another pose has them, as a root mean square. */
  double distance(Pose other, double[][] places) {
    double sum = 0;
    for (double[] place : places) {
      for (int axis = 0; axis < 3; axis++) {
        sum += Math.pow(moved(place, axis) - other.moved(place, axis), 2);
      }
    }
    return Math.sqrt(sum / places.length);
  }

  /** One component of Rᵀ v: a direction as the subject had it at the start. */
  double turnedBack(double[] vector, int axis) {
    return rotation[0][axis] * vector[0]
        + rotation[1][axis] * vector[1]
        + rotation[2][axis] * vector[2];
  }
}
