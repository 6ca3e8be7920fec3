package dev.weft.internal.classfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kotlin.Metadata;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmFieldSignature;
import kotlin.metadata.jvm.JvmMethodSignature;
import kotlin.metadata.jvm.KotlinClassMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Holds the reader to what JetBrains' own reads, and to refusing damage. */
class KotlinMetadataTest {
  @Test
  void theClassesOfTwoLibrariesAreReadAsJetBrainsReadsThem() throws Exception {
    List<String> names = new ArrayList<>(Corpus.around(kotlin.Unit.class).keySet());
    names.addAll(Corpus.around(KmClass.class).keySet());
    int declarations = 0;
    for (String name : names) {
      Metadata metadata =
          Class.forName(name, false, getClass().getClassLoader()).getAnnotation(Metadata.class);
      if (metadata != null
          && KotlinClassMetadata.readLenient(metadata) instanceof KotlinClassMetadata.Class type) {
        KotlinMetadata read = new KotlinMetadata(metadata.k(), metadata.d1(), metadata.d2());
        assertThat(describe(read)).as(name).isEqualTo(describe(type.getKmClass()));
        assertThat(read.companion()).as(name).isEqualTo(type.getKmClass().getCompanionObject());
        declarations += describe(read).size();
      }
    }
    assertThat(declarations).isGreaterThan(3_000);
  }

  @Test
  @Timeout(120)
  void damagedMetadataIsReadOrRefusedInLittleMemory() {
    Metadata metadata = kotlin.text.Regex.class.getAnnotation(Metadata.class);
    byte[] original = String.join("", metadata.d1()).getBytes(ISO_8859_1);
    Random random = new Random(10);
    int refused = 0;
    for (int i = 0; i < 10_000; i++) {
      String[] data = {new String(Mutations.of(original, random), ISO_8859_1)};
      long before = Mutations.allocatedBytes();
      try {
        var unused = new KotlinMetadata(metadata.k(), data, metadata.d2());
      } catch (MalformedException refusal) {
        refused++;
      }
      assertThat(Mutations.allocatedBytes() - before).isLessThan(1 << 20);
    }
    assertThat(refused).isBetween(2_000, 9_500);
  }

  private static List<String> describe(KotlinMetadata type) {
    List<String> lines = new ArrayList<>();
    for (KotlinMetadata.Function function : type.functions) {
      List<String> parameters =
          function.parameters().stream()
              .map(each -> line(each.name(), each.type().nullable(), each.hasDefault()))
              .toList();
      lines.add(
          line(
              text(function.signature()),
              parameters,
              function.result().nullable(),
              function.isPrimaryConstructor()));
    }
    for (KotlinMetadata.Property property : type.properties) {
      lines.add(
          line(
              property.name(),
              property.type().nullable(),
              property.field(),
              text(property.getter()),
              text(property.setter()),
              text(property.annotations())));
    }
    return lines;
  }

  private static List<String> describe(KmClass type) {
    List<String> lines = new ArrayList<>();
    for (KmConstructor constructor : type.getConstructors()) {
      JvmMethodSignature signature = JvmExtensionsKt.getSignature(constructor);
      lines.add(
          line(
              signature,
              describe(constructor.getValueParameters()),
              false,
              !Attributes.isSecondary(constructor)));
    }
    for (KmFunction function : type.getFunctions()) {
      JvmMethodSignature signature = JvmExtensionsKt.getSignature(function);
      lines.add(
          line(
              signature,
              describe(function.getValueParameters()),
              Attributes.isNullable(function.getReturnType()),
              false));
    }
    for (KmProperty property : type.getProperties()) {
      JvmFieldSignature field = JvmExtensionsKt.getFieldSignature(property);
      lines.add(
          line(
              property.getName(),
              Attributes.isNullable(property.getReturnType()),
              field == null ? null : field.getName(),
              JvmExtensionsKt.getGetterSignature(property),
              JvmExtensionsKt.getSetterSignature(property),
              JvmExtensionsKt.getSyntheticMethodForAnnotations(property)));
    }
    return lines;
  }

  private static List<String> describe(List<KmValueParameter> parameters) {
    return parameters.stream()
        .map(
            each ->
                line(
                    each.getName(),
                    Attributes.isNullable(each.getType()),
                    Attributes.getDeclaresDefaultValue(each)))
        .toList();
  }

  private static String text(KotlinMetadata.Signature signature) {
    return signature == null ? null : signature.name() + signature.descriptor();
  }

  private static String line(Object... parts) {
    return Arrays.toString(parts);
  }
}
