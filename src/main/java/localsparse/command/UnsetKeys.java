package localsparse.command;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Keeps the keys that a script leaves out unset. SciJava would turn an unset number into 0, which
 * for {@code tv} or {@code sparsity} is a different run, and would open a dialog for the rest.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class UnsetKeys extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof LocalSparseCommand) {
      module.getInfo().inputs().forEach(input -> module.resolveInput(input.getName()));
    }
  }
}
