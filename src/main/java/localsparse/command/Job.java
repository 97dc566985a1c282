package localsparse.command;

import ij.gui.Roi;
import java.util.Optional;
import localsparse.io.DynamicStack;
import localsparse.io.RunRecord;
import localsparse.reconstruction.Survey;

/** One surveyed stack, for which a command is to make a dictionary. */
final class Job extends RunLog {
  private final DynamicStack stack;
  private final Survey survey;

  Job(DynamicStack stack, Survey survey, Host host, RunRecord record) {
    super(host, record);
    this.stack = stack;
    this.survey = survey;
  }

  DynamicStack stack() {
    return stack;
  }

  Survey survey() {
    return survey;
  }

  /** The selection on the input image. */
  Optional<Roi> selection() {
    return Optional.ofNullable(stack.image().getRoi());
  }
}
