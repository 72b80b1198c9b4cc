import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The browser's timers, on a clock that moves only in a {@code wait} step. */
final class Clock {
  private record Timer(long due, Runnable action) {}

  private final List<Timer> timers = new ArrayList<>();
  private long now;

  void after(long milliseconds, Runnable action) {
    timers.add(new Timer(now + milliseconds, action));
    // The sort is stable, so timers that fall due together keep their order.
    timers.sort(Comparator.comparingLong(Timer::due));
  }

  /** Runs the timers that fall due, with those that they set, unless the form is over. */
  void elapse(long milliseconds, BooleanSupplier isOver) {
    long end = now + milliseconds;
    while (!timers.isEmpty() && timers.get(0).due() <= end && !isOver.getAsBoolean()) {
      Timer timer = timers.remove(0);
      now = timer.due();
      timer.action().run();
    }
    now = end;
  }
}
