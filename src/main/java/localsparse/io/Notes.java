package localsparse.io;

/** Receives what a reader assumed or doubts, so that nothing is guessed in silence. */
public interface Notes {
  /** Keeps nothing. */
  Notes NONE =
      new Notes() {
        @Override
        public void log(String line) {}

        @Override
        public void warn(String sentence) {}
      };

  /** A fact or a convention that was applied. */
  void log(String line);

  /** A reason to doubt the result. */
  void warn(String sentence);
}
