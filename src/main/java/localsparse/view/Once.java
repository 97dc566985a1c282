package localsparse.view;

import java.util.function.Supplier;

/** A value that is made when it is first wanted, and then shared between threads. */
final class Once<T> {
  private final Supplier<T> maker;
  private T value;

  Once(Supplier<T> maker) {
    this.maker = maker;
  }

  synchronized T get() {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }
}
