package localsparse;

/** Input or options that cannot be used. The message names the cause and says what to do. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A refusal with a message fit to show to the user. */
  public BadInputException(String message) {
    super(message);
  }

  /** A refusal that stems from another failure, such as an unreadable file. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
