package localsparse.command;

import java.util.Arrays;
import java.util.List;
import localsparse.dictionary.Dictionary;
import localsparse.view.FrameAxis;
import localsparse.view.SideCurve;

/** What a command makes of one stack: the dictionary, and how to draw curves along its frames. */
final class Model {
  final Dictionary dictionary;
  final FrameAxis axis;
  final List<SideCurve> sideCurves;

  Model(Dictionary dictionary, FrameAxis axis, SideCurve... sideCurves) {
    this.dictionary = dictionary;
    this.axis = axis;
    this.sideCurves = Arrays.asList(sideCurves);
  }
}
