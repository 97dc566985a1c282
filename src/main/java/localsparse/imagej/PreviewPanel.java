package localsparse.imagej;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.image.BufferedImage;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.SwingWorker;
import localsparse.command.Failures;
import localsparse.command.Host;
import localsparse.command.ReconstructionCommand;
import localsparse.view.FinishedRun;
import localsparse.view.ResultImages;

/** Runs a preview in the background, and draws its main image over a colour scale. */
@SuppressWarnings("serial") // A dialog is never serialised.
final class PreviewPanel extends JComponent {
  private static final int SIDE = 176;
  private static final int BAR = 8;
  private static final int CAPTION = 18;

  private final Consumer<String> tell;
  private Worker worker;
  private ImageProcessor plane;
  private BufferedImage picture;
  private String caption = "Preview of the selection";

  /** What the preview has to say, warnings or a refusal, goes to {@code tell}. */
  PreviewPanel(Consumer<String> tell) {
    this.tell = tell;
    setPreferredSize(new Dimension(SIDE, SIDE + BAR + CAPTION));
    setMinimumSize(getPreferredSize());
  }

  /** Starts a preview in place of any that is running. */
  void start(ReconstructionCommand command) {
    stop();
    picture = null;
    worker = new Worker(command);
    worker.execute();
  }

  void stop() {
    if (worker != null) {
      worker.cancel(false);
    }
  }

  private void setCaption(String text) {
    caption = text;
    repaint();
  }

  private void show(FinishedRun run) {
    String name = ResultImages.names(run).get(0);
    ImagePlus image = ResultImages.create(run, name);
    picture = image.getBufferedImage();
    plane = image.getBitDepth() == 32 && !image.isComposite() ? image.getProcessor() : null;
    setCaption(plane == null ? name : (name + " " + run.result().map(name).unit()).trim());
  }

  @Override
  protected void paintComponent(Graphics g) {
    g.setColor(Color.BLACK);
    g.fillRect(0, 0, SIDE, SIDE);
    int baseline = SIDE + BAR + CAPTION - 4;
    g.setFont(g.getFont().deriveFont(11f));
    if (picture != null) {
      double zoom = SIDE / (double) Math.max(picture.getWidth(), picture.getHeight());
      int width = (int) Math.ceil(picture.getWidth() * zoom);
      int height = (int) Math.ceil(picture.getHeight() * zoom);
      g.drawImage(picture, (SIDE - width) / 2, (SIDE - height) / 2, width, height, null);
      if (plane != null) {
        paintScale(g, baseline);
      }
    }
    g.setColor(getForeground());
    g.drawString(
        caption, Math.max(0, SIDE - g.getFontMetrics().stringWidth(caption)) / 2, baseline);
  }

  private void paintScale(Graphics g, int baseline) {
    for (int x = 0; x < SIDE; x++) {
      g.setColor(new Color(plane.getColorModel().getRGB(1 + x * 254 / (SIDE - 1))));
      g.fillRect(x, SIDE + 1, 1, BAR);
    }
    String high = String.format(Locale.ROOT, "%.3g", plane.getMax());
    g.setColor(getForeground());
    g.drawString(String.format(Locale.ROOT, "%.3g", plane.getMin()), 0, baseline);
    g.drawString(high, SIDE - g.getFontMetrics().stringWidth(high), baseline);
  }

  /** The worker's own isCancelled serves as the host's. */
  private final class Worker extends SwingWorker<FinishedRun, Void> implements Host {
    private final ReconstructionCommand command;
    private final StringBuilder warnings = new StringBuilder();

    Worker(ReconstructionCommand command) {
      this.command = command;
    }

    @Override
    protected FinishedRun doInBackground() {
      return command.preview(this);
    }

    @Override
    public void update(String stage, double fraction) {
      SwingUtilities.invokeLater(
          () -> {
            if (!isDone()) {
              setCaption("Working: " + (int) (100 * fraction) + "%");
            }
          });
    }

    @Override
    public void warn(String sentence) {
      warnings.append("Warning: ").append(sentence).append('\n');
    }

    @Override
    protected void done() {
      setCaption("No preview");
      if (isCancelled()) {
        return;
      }
      try {
        PreviewPanel.this.show(get());
        tell.accept(warnings.toString().trim());
      } catch (ExecutionException e) {
        tell.accept(Failures.explain(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
