package dev.weft.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classfile.Mutations;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IndexFileTest {
  private static final String LINES =
      """
      shop.Cart\t17\ted\t-3\tPER_SCOPE\tshop.Basket;\t1;f/name\t#\t@jakarta.inject.Named=a=b\t
      shop.Item\t18\t
      shop.Odd\t19\t?\t
      """;

  @Test
  void aLineTellsWhatTheWeaverRead() {
    Map<String, IndexedClass> classes = read(withHeader(LINES));
    IndexedClass cart = classes.get("shop.Cart");

    assertThat(cart.priority()).isEqualTo(-3);
    assertThat(cart.interfaces()).containsExactly("shop.Basket");
    assertThat(cart.annotationsOf(Object.class, getClass().getClassLoader()))
        .containsExactly(new IndexedAnnotation(jakarta.inject.Named.class, "a=b"));
    assertThat(classes.get("shop.Item").mayBeScanned()).isFalse();
    assertThat(classes.get("shop.Odd").mayBeScanned()).isTrue();
    assertThat(classes.get("shop.Odd").isDescribed()).isFalse();
  }

  @Test
  void aDamagedFileHoldsNothing() {
    byte[] intact = withHeader(LINES);
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      byte[] damaged = Mutations.of(intact, random);

      assertThat(read(damaged)).hasSize(Arrays.equals(damaged, intact) ? 3 : 0);
    }
  }

  @Test
  void twoThatWereJoinedHoldNothing() {
    assertThat(read(new String(withHeader(LINES), UTF_8).repeat(2).getBytes(UTF_8))).isEmpty();
  }

  @Test
  void damageUnderAMatchingChecksumThrowsNothing() {
    Random random = new Random(2);
    int accepted = 0;
    for (int i = 0; i < 5_000; i++) {
      String damaged = new String(Mutations.of(LINES.getBytes(UTF_8), random), UTF_8);
      for (IndexedClass type : read(withHeader(damaged)).values()) {
        type.annotationsOf(Object.class, getClass().getClassLoader());
        accepted++;
      }
    }

    assertThat(accepted).isPositive();
  }

  private static byte[] withHeader(String lines) {
    long checksum = IndexFile.checksumOf(lines.getBytes(UTF_8), 0);
    return ("weft-index 2 " + checksum + "\n" + lines).getBytes(UTF_8);
  }

  private static Map<String, IndexedClass> read(byte[] file) {
    return IndexFile.read(new ByteArrayInputStream(file));
  }
}
