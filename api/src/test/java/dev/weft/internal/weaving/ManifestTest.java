package dev.weft.internal.weaving;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.ErrorCode;
import dev.weft.InjectionException;
import dev.weft.internal.classfile.Mutations;
import dev.weft.internal.weaving.Manifest.FieldEntry;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestTest {
  private static final String SAMPLE = "1;m/;f/inventory;fan/clock;u/mailer";

  @Test
  void eachKindOfEntryIsRead() {
    Manifest manifest = new Manifest(getClass(), SAMPLE);

    assertThat(manifest.fields)
        .containsExactly(
            new FieldEntry("inventory", false, false), new FieldEntry("clock", true, true));
    assertThat(manifest.unassignedFields).containsExactly("mailer");
    assertThat(manifest.hasAnnotatedMembers).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x", "1;", "1;f", "1;/a", "1;f;u/a", "1;z/a", "1f/a"})
  void aDamagedManifestIsRefusedAsSuch(String text) {
    assertThatThrownBy(() -> new Manifest(getClass(), text))
        .hasMessageContaining("ManifestTest has a damaged manifest");
  }

  @Test
  @Timeout(120)
  void mutatedManifestsAreReadOrRefusedByName() {
    List<String> seeds = List.of(SAMPLE, "1!it is a constant\ndrop final");
    Random random = new Random(10);
    int refused = 0;
    for (int i = 0; i < 10_000; i++) {
      byte[] text = Mutations.of(seeds.get(i % 2).getBytes(ISO_8859_1), random);
      try {
        Manifest read = new Manifest(getClass(), new String(text, ISO_8859_1));
        assertThat(read.fields).hasSizeLessThan(text.length);
      } catch (InjectionException refusal) {
        assertThat(refusal.code()).isEqualTo(ErrorCode.UNSUPPORTED);
        assertThat(refusal.getMessage()).contains("ManifestTest");
        refused++;
      }
    }
    assertThat(refused).isBetween(5_000, 9_500);
  }
}
