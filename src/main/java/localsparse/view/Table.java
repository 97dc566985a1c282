package localsparse.view;

import java.util.List;

/** Numbers to show or save, with a heading for each column. */
public interface Table {
  /** The column headings. */
  List<String> header();

  /** The rows. A cell is a String or a Number. */
  List<List<Object>> rows();
}
