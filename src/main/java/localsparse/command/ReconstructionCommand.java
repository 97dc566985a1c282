package localsparse.command;

import ij.ImagePlus;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import localsparse.io.Notes;
import localsparse.io.image.ReadRequest;
import localsparse.io.stack.DynamicStack;
import localsparse.view.FinishedRun;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.plugin.Parameter;

/**
 * The keys of every reconstruction. A command adds its own keys and makes the dictionary; {@link
 * StackRun} does the rest. A field named after a {@link localsparse.reconstruction.Strength} sets
 * that strength.
 */
public abstract class ReconstructionCommand extends LocalSparseCommand {
  @Parameter(label = "Stack", required = false, persist = false)
  ImagePlus image;

  @Parameter(
      label = "ImgLib2 stack",
      description = "An ImgLib2 image or ImageJ2 Dataset, in place of image.",
      required = false,
      persist = false)
  RandomAccessibleInterval<?> stack;

  @Parameter(
      label = "Axes of the ImgLib2 stack",
      description =
          "One of x, y, c, z and t for each dimension of stack, such as xyzt. Default: xyt.",
      style = Option.NO_KEY,
      required = false,
      persist = false)
  String axes;

  @Parameter(
      label = "Blur FWHM",
      description =
          "The full width at half maximum of a Gaussian blur, in the image's length unit"
              + " (pixels if it has none). Default: no blur.",
      style = Option.LENGTH,
      required = false,
      persist = false)
  Double fwhm;

  @Parameter(
      label = "Smoothing",
      description =
          "Scales the smoothing that the data choose: 2 is smoother, 0.5 sharper, 0 none.",
      required = false,
      persist = false)
  Double smoothing = 1.0;

  @Parameter(
      label = "Mask",
      description =
          "Where to reconstruct: a file (image or .roi), the title of an open image, or the"
              + " word selection. Default: everywhere.",
      style = Option.PATH,
      required = false,
      persist = false)
  String mask;

  @Parameter(
      label = "Regions",
      description =
          "Fits each region's pooled data, for regions.csv: a label image (a file, or the title of"
              + " an open image), a .roi or .zip of selections, or one of the words manager (the ROI"
              + " Manager), selection and auto (the connected objects). Default: none.",
      style = Option.PATH,
      required = false,
      persist = false)
  String regions;

  @Parameter(
      label = "Colour range",
      description =
          "The ends of the main map's colours, such as 0.5,3, so that pictures can be compared."
              + " Other maps go by name: taum:0.4,1.2 alpha1:0.5,1. Default: by each map's values.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  String range;

  @Parameter(
      label = "Classes",
      description =
          "Finds so many curves in the stack, and gives each pixel one of them: a number, or auto"
              + " to let held-out data choose it. The labels and coefficients are then those of the"
              + " classes. Default: none.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  String classes;

  @Parameter(
      label = "Names of the labels",
      description =
          "For regions: a table with the columns index and name, such as a BIDS dseg.tsv, or a"
              + " FreeSurfer colour table. Default: the label image's own .tsv or .ctab.",
      style = Option.STACK,
      required = false,
      persist = false)
  File names;

  @Parameter(
      label = "Frames lie on axis",
      description =
          "Where the frames, bins or bands lie. With auto, an ambiguous stack is refused.",
      choices = {"auto", "t", "c", "z"},
      style = Option.STACK,
      required = false,
      persist = false)
  String axis = "auto";

  @Parameter(
      label = "Slices per frame",
      description =
          "For a flat stack that holds all slices of all frames in a row, such as a DICOM"
              + " series.",
      style = Option.STACK,
      required = false,
      persist = false)
  Integer slices;

  @Parameter(
      label = "Series",
      description =
          "The one image to read of a TIFF file or DICOM folder that holds several, from 1.",
      style = Option.STACK,
      required = false,
      persist = false)
  Integer series;

  @Parameter(
      label = "First frame",
      description =
          "The first frame or band to use, from 1. For flim, the first of a scan's repeated frames to read from a .ptu file. Default: 1.",
      style = Option.STACK,
      required = false,
      persist = false)
  Integer firstframe;

  @Parameter(
      label = "Last frame",
      description = "The last frame or band to use. Default: the last complete one.",
      style = Option.STACK,
      required = false,
      persist = false)
  Integer lastframe;

  @Parameter(
      label = "Only channel",
      description = "The one channel to reconstruct, from 1. Default: each in turn.",
      style = Option.STACK,
      required = false,
      persist = false)
  Integer channel;

  @Parameter(
      label = "Only time point",
      description =
          "The one time point of a time lapse to reconstruct, from 1. Default: each in turn.",
      style = Option.STACK,
      required = false,
      persist = false)
  Integer timepoint;

  @Parameter(
      label = "Blur",
      description =
          "The kind of blur. Default: gaussian if fwhm or na is given, image if psf is,"
              + " else none.",
      choices = {"none", "gaussian", "image"},
      style = Option.BLUR,
      required = false,
      persist = false)
  String blur;

  @Parameter(
      label = "Blur FWHM along z",
      description = "The width of the Gaussian blur along z, in the unit of fwhm. Default: fwhm.",
      style = Option.BLUR + "," + Option.LENGTH,
      required = false,
      persist = false)
  Double fwhmz;

  @Parameter(
      label = "PSF image",
      description =
          "The point spread function: a file or the title of an open image, of any shape."
              + " It is scaled to sum 1, and its centre is at half its size, rounded down.",
      style = Option.BLUR + "," + Option.PATH,
      required = false,
      persist = false)
  String psf;

  @Parameter(
      label = "Numerical aperture",
      description =
          "With wavelength, gives the width of a diffraction-limited blur where fwhm is not"
              + " known. The image must be calibrated.",
      style = Option.BLUR + Option.MICROSCOPY,
      required = false,
      persist = false)
  Double na;

  @Parameter(
      label = "Wavelength (nm)",
      description =
          "For na: the emission wavelength of a widefield microscope, or the excitation"
              + " wavelength of a scanning one.",
      style = Option.BLUR + Option.MICROSCOPY,
      required = false,
      persist = false)
  Double wavelength;

  @Parameter(
      label = "Immersion index",
      description =
          "For na on a 3D stack: the refractive index of the immersion medium (1 air, 1.33"
              + " water, 1.52 oil).",
      style = Option.BLUR + Option.MICROSCOPY,
      required = false,
      persist = false)
  Double immersion;

  @Parameter(
      label = "Two-photon excitation",
      description = "For na: the blur is the square of the excitation focus.",
      style = Option.BLUR + Option.MICROSCOPY,
      required = false,
      persist = false)
  Boolean twophoton = false;

  @Parameter(
      label = "Boundary",
      description = "What the blur finds beyond the edge of the image.",
      choices = {"mirror", "periodic"},
      style = Option.BLUR,
      required = false,
      persist = false)
  String boundary = "mirror";

  @Parameter(
      label = "Sinogram angles (degrees)",
      description =
          "Marks the stack as parallel-beam sinograms, with the detector along x and one"
              + " row for each angle. Either the arc that the rows divide evenly from 0, such as"
              + " 180, or a file with one angle for each row.",
      style = Option.STACK + "," + Option.PATH + Option.TOMOGRAPHY,
      required = false,
      persist = false)
  String angles;

  @Parameter(
      label = "Image size (pixels)",
      description = "For sinograms: the side of the square image. Default: the detector's width.",
      style = Option.STACK + Option.TOMOGRAPHY,
      required = false,
      persist = false)
  Integer size;

  @Parameter(
      label = "Settings of an earlier run",
      description =
          "A run.json, or its folder, whose settings are used for all keys that are not given.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  File settings;

  @Parameter(
      label = "Method",
      description =
          "The recipe for all keys that are not given. published is the paper's: no total"
              + " variation, no weights, the support as solved and a refit without penalty.",
      choices = {"auto", "published"},
      required = false,
      persist = false)
  String method = "auto";

  @Parameter(
      label = "Solver",
      description = "Both reach the same minimum. published is the paper's Algorithm 1, from zero.",
      choices = {"fast", "published"},
      style = Option.SOLVER,
      required = false,
      persist = false)
  String solver = "fast";

  @Parameter(
      label = "Components per pixel",
      description =
          "The most components in one pixel; 0 for no limit. Default: 1, but 0 for unmix, and by"
              + " model for pet.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  Integer sparsity;

  @Parameter(
      label = "Refit",
      description = "Fits again on the selected atoms, which removes the bias of the first solve.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Boolean refit = true;

  @Parameter(
      label = "Blend with pooled maps",
      description =
          "Mixes a smoothed refit with binned maps, in the shares that predict new data best.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Boolean blend = true;

  @Parameter(
      label = "Standard errors",
      description =
          "Adds a standard-error map for each parameter. The run takes up to three times as long.",
      style = Option.ADVANCED,
      required = false,
      persist = false)
  Boolean errors = false;

  @Parameter(
      label = "Frame weights",
      description =
          "auto, none, or a file with one weight for each frame. Default: auto, but none"
              + " with method published.",
      style = Option.SOLVER + "," + Option.PATH,
      required = false,
      persist = false)
  String weights;

  @Parameter(
      label = "Noise model",
      description =
          "counts: Poisson noise times a gain, which is found. measured: any other noise, which"
              + " is measured in the stack. With auto, counts if the values are multiples of a gain"
              + " that agrees with their variance.",
      choices = {"auto", "counts", "measured"},
      style = Option.SOLVER,
      required = false,
      persist = false)
  String noisemodel = "auto";

  @Parameter(
      label = "Row bound",
      description =
          "The most that the unit-norm atoms of a pixel may sum to, in the data's units."
              + " Default: above what any pixel can hold, but 1% of a typical amplitude with method"
              + " published.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double bound;

  @Parameter(
      label = "Sparsity weight",
      description =
          "The weight on the sum of all coefficients, in the data's units. It shrinks"
              + " amplitudes. Default: 0, but chosen from the noise with method published.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double beta;

  @Parameter(
      label = "Total variation",
      description =
          "The weight on total variation in the first solve, in the data's units; 0 turns off"
              + " all smoothing. To change the smoothing of refitted maps, use smoothing. Default:"
              + " chosen from the noise, but 0 with method published, or for fewer than 200"
              + " pixels without a blur.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double tv;

  @Parameter(
      label = "Refit: step penalty",
      description =
          "The refit's penalty on steps in lifetime, rate or fraction. Default: chosen from"
              + " the data.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double penalty;

  @Parameter(
      label = "Refit: curvature penalty",
      description =
          "The refit's penalty on the curvature of lifetime, rate or fraction. Default:"
              + " chosen from the data.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double curvature;

  @Parameter(
      label = "Refit: brightness penalty",
      description = "The refit's penalty on steps in brightness. Default: chosen from the data.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double texture;

  @Parameter(
      label = "Threshold",
      description =
          "The least signal, summed over the frames, for a pixel to be reported. Default:"
              + " chosen from the data.",
      required = false,
      persist = false)
  Double threshold;

  @Parameter(
      label = "Tolerance",
      description =
          "The relative residual at which ADMM stops; 1 skips it where it can. Default: by method.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Double tolerance;

  @Parameter(
      label = "Most iterations",
      description = "The most ADMM iterations. Default: by method.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Integer iterations;

  @Parameter(
      label = "Most iterations of the refit",
      description = "The most iterations of the refit. Default: 50 for one lifetime, else 150.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Integer refititerations;

  @Parameter(
      label = "Tile (pixels)",
      description =
          "The longest side of a tile; 0 for no tiles. Smaller tiles need less memory. Default: 352,"
              + " or 128 in a volume and 96 in a large one; none with method published or without"
              + " the refit.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Integer tile;

  @Parameter(
      label = "Threads",
      description = "The number of threads, which changes no pixel. Default: one for each core.",
      style = Option.SOLVER,
      required = false,
      persist = false)
  Integer threads;

  @Parameter(
      label = "Input",
      description =
          "A stack to read in place of the active image, or a folder of stacks. In the"
              + " shell, name the inputs without this key.",
      style = Option.SCRIPTED,
      required = false,
      persist = false)
  File input;

  @Parameter(
      label = "Skip finished inputs",
      description =
          "Skips each input whose output folder already holds the result of the same files"
              + " and keys.",
      style = Option.SCRIPTED,
      required = false,
      persist = false)
  Boolean resume = false;

  /** The number of stacks that get the same value of a key as the one in hand. */
  ToIntFunction<String> stacksSharing = key -> 1;

  PooledLifetimes pooled = PooledLifetimes.NONE;

  /** The only input, while a cluster waits for its blocks. */
  Optional<Path> clusterInput = Optional.empty();

  private List<Path> inputs = Collections.emptyList();

  ReconstructionCommand() {}

  /** What runs along the frames, which tells where to look for them. */
  abstract DynamicStack.Kind kind();

  /** The dictionary for one stack. It must change no field: other stacks may follow. */
  abstract Model model(Job job);

  /** Finds what all stacks of a run are to share, before the first is reconstructed. */
  PooledLifetimes pool(StackWalk stacks) {
    return PooledLifetimes.NONE;
  }

  /** Adds to a reconstruction what is measured beside it. */
  FinishedRun complete(FinishedRun run, RunLog log) {
    return run;
  }

  /** Adds to the table of regions what is measured beside their fits. */
  void complete(RegionColumns columns, FinishedRun run, RunLog log) {}

  /** What to read of a file. */
  ReadRequest request(Notes notes) {
    return ReadRequest.of(notes).withSeries(series).withKeyed(InputFiles.keyed(this));
  }

  /** The stacks that there are to choose from, given every time point and channel of an image. */
  List<DynamicStack> combine(List<DynamicStack> parts, Notes notes) {
    return parts;
  }

  /** The keys that the stack's metadata supply when they are not given, to fill the dialog with. */
  Map<String, Object> metadata(DynamicStack stack) {
    return Collections.emptyMap();
  }

  /** Sets the stack to reconstruct. It is never changed. */
  public final void setImage(ImagePlus value) {
    image = value;
  }

  /**
   * Sets an ImgLib2 image to reconstruct in place of an ImageJ one. It is never changed.
   *
   * @param letters one of x, y, c, z and t for each dimension
   */
  public final void setStack(
      RandomAccessibleInterval<? extends RealType<?>> value, String letters) {
    stack = value;
    axes = letters;
  }

  /** Sets files, or folders of them, to reconstruct in place of an image. */
  public final void setInputs(List<Path> value) {
    inputs = new ArrayList<>(value);
  }

  /**
   * Reconstructs only the image's selection, and saves nothing. If there is none, or if it marks a
   * reference, the blood or the medium, the centre is taken.
   */
  public final FinishedRun preview(Host host) {
    Rehearsal rehearsal = new Rehearsal(this, host);
    return rehearsal.preview(rehearsal.parts(image).get(0));
  }

  /** The files and folders that are named as inputs. */
  final List<Path> files() {
    List<Path> files = new ArrayList<>(inputs);
    if (input != null) {
      files.add(input.toPath());
    }
    return files;
  }

  @Override
  final void execute() {
    SettingsFile.lentTo(
        this,
        host(),
        () -> {
          Inputs.run(this);
          return this;
        });
  }
}
