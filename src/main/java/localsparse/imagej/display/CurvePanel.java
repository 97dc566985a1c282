package localsparse.imagej.display;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import javax.swing.JPanel;
import localsparse.view.Chart;

/** A curve with its fit, above its residuals. */
@SuppressWarnings("serial") // Windows are never serialised.
final class CurvePanel extends JPanel {
  private static final int MARGIN = 6;

  private Chart fit;
  private Chart residuals;

  CurvePanel() {
    setBackground(Color.WHITE);
    setPreferredSize(new Dimension(420, 400));
  }

  /** Shows these charts, or nothing if they are null. */
  void setCharts(Chart fit, Chart residuals) {
    this.fit = fit;
    this.residuals = residuals;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    if (fit != null) {
      Rectangle area = new Rectangle(getSize());
      area.grow(-MARGIN, -MARGIN);
      fit.paintAbove(residuals, (Graphics2D) graphics, area);
    }
  }
}
