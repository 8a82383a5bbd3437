package org.quadxfem.validation.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one check of one sample found. */
public final class Tally {
    private static final ThreadLocal<@Nullable Tally> CURRENT = new ThreadLocal<>();

    private boolean exercised;
    private Optional<Measure> worst = Optional.empty();
    private Optional<Law.Violation> violation = Optional.empty();
    private Optional<String> moot = Optional.empty();
    private String idle = "nothing was measured";
    private String remark = "";
    private Optional<String> figure = Optional.empty();

    private Tally() {}

    static Optional<Tally> current() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Runs a check. One that is run within another leaves no trace in that. */
    public static Tally of(Runnable check) {
        var tally = new Tally();
        Tally outer = CURRENT.get();
        CURRENT.set(tally);
        try {
            check.run();
        } catch (Law.Violation found) {
            tally.violation = Optional.of(found);
        } catch (Law.Untested untested) {
            tally.exercised = false;
            tally.idle = String.valueOf(untested.getMessage());
        } catch (Law.Moot beside) {
            tally.exercised = false;
            tally.moot = Optional.of(String.valueOf(beside.getMessage()));
        } catch (RuntimeException e) {
            tally.violation = Optional.of(Law.thrown(e));
        } finally {
            CURRENT.set(outer);
        }
        return tally;
    }

    void add(Measure measure) {
        exercised = true;
        if (worst.isEmpty() || measure.strain() > worst.get().strain()) worst = Optional.of(measure);
    }

    void exercise() {
        exercised = true;
    }

    void remark(String text) {
        remark = text;
    }

    void draw(String svg) {
        figure = Optional.of(svg);
    }

    public boolean passed() {
        return exercised && violation.isEmpty();
    }

    public boolean failed() {
        return violation.isPresent();
    }

    Optional<Law.Violation> violation() {
        return violation;
    }

    Optional<Measure> worst() {
        return worst;
    }

    Optional<String> moot() {
        return moot;
    }

    String idle() {
        return idle;
    }

    String remark() {
        return remark;
    }

    Optional<String> figure() {
        return figure;
    }
}
