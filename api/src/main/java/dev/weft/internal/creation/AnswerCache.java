package dev.weft.internal.creation;

import dev.weft.internal.model.DependencyGroup;
import dev.weft.internal.registry.Layout;
import dev.weft.internal.registry.Snapshot;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * A layout's answers, in an open-addressed table that is read without a lock. A racing reader at
 * worst misses and resolves again, since an answer is immutable. Each entry is null, an answer, or
 * a weak reference to one, and at least half are null.
 */
public final class AnswerCache {
  private AnswerCache() {}

  public static @Nullable Answer find(DependencyGroup group, Layout layout) {
    Object[] entries = layout.answers;
    int mask = entries.length - 1;
    for (int i = group.hash() & mask; ; i = (i + 1) & mask) {
      Object entry = entries[i];
      if (entry == null) {
        return null;
      }
      Answer answer = answerIn(entry);
      if (answer != null && answer.group() == group) {
        return answer;
      }
    }
  }

  /** The answer to {@code get(type)}. It gives up at a weak entry, which {@link #find} does not. */
  static @Nullable Answer findLookupOf(Class<?> type, Layout layout) {
    Object[] entries = layout.answers;
    int mask = entries.length - 1;
    for (int i = type.hashCode() & mask; entries[i] instanceof Answer answer; i = (i + 1) & mask) {
      if (answer.group().isLookupOf(type)) {
        return answer;
      }
    }
    return null;
  }

  static void store(Answer answer, Snapshot snapshot) {
    DependencyGroup.Retention retention = answer.group().retention();
    if (retention == DependencyGroup.Retention.NONE || snapshot.isClosing()) {
      return;
    }
    Object entry =
        retention == DependencyGroup.Retention.WEAK ? new WeakReference<>(answer) : answer;
    Layout layout = snapshot.layout();
    synchronized (layout) {
      if (2 * (layout.answerCount + 1) > layout.answers.length) {
        rebuild(layout);
      }
      layout.answerCount += put(layout.answers, answer.group(), entry) ? 1 : 0;
    }
  }

  /** Returns whether that took a free place. */
  private static boolean put(@Nullable Object[] entries, DependencyGroup group, Object entry) {
    int mask = entries.length - 1;
    int i = group.hash() & mask;
    for (Object present = entries[i]; present != null; present = entries[i]) {
      Answer answer = answerIn(present);
      if (answer != null && answer.group() == group) {
        entries[i] = entry;
        return false;
      }
      i = (i + 1) & mask;
    }
    entries[i] = entry;
    return true;
  }

  /** Makes room, dropping the entries that were collected. */
  private static void rebuild(Layout layout) {
    int live = 0;
    for (Object entry : layout.answers) {
      live += answerIn(entry) == null ? 0 : 1;
    }
    Object[] larger = new Object[Integer.highestOneBit(Math.max(live, 2) * 6)];
    for (Object entry : layout.answers) {
      Answer answer = answerIn(entry);
      if (entry != null && answer != null) {
        put(larger, answer.group(), entry);
      }
    }
    layout.answerCount = live;
    layout.answers = larger;
  }

  private static @Nullable Answer answerIn(@Nullable Object entry) {
    if (entry instanceof Answer answer) {
      return answer;
    }
    return entry == null ? null : (Answer) ((WeakReference<?>) entry).get();
  }
}
