package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.harness.Fixtures;
import dev.weft.it.harness.Folders;
import dev.weft.it.harness.Jdk;
import dev.weft.it.harness.Memo;
import dev.weft.it.harness.OnEachJdk;
import dev.weft.it.harness.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;

class AgentOptionsIT {
  private record Dump(Path compiled, Path woven, Outcome run) {}

  private static final Memo<Jdk, Dump> DUMPS = new Memo<>(AgentOptionsIT::dump);

  @OnEachJdk
  void verboseNamesWhatIsWovenAndInjectedFieldsOutsideComponents(Jdk jdk) {
    assertThat(DUMPS.get(jdk).run().err().lines())
        .containsExactlyInAnyOrder(
            "[weft] woven shop.Checkout [inventory, gateway, currency, patience]",
            "[weft] woven shop.Receipt [inventory]",
            "[weft] shop.Sale has @Inject fields [ticket] but no @Component");
  }

  @OnEachJdk
  void dumpSavesTheComponentsAndNothingElse(Jdk jdk) {
    Path woven = DUMPS.get(jdk).woven();

    assertThat(Folders.filesIn(woven, ""))
        .containsExactly(woven.resolve("shop/Checkout.class"), woven.resolve("shop/Receipt.class"));
  }

  @OnEachJdk
  void wovenConstructorsSetFieldsByPutfieldAndNoMemberIsAdded(Jdk jdk) throws IOException {
    ClassNode before = read(DUMPS.get(jdk).compiled().resolve("shop/Checkout.class"));
    ClassNode after = read(DUMPS.get(jdk).woven().resolve("shop/Checkout.class"));

    assertThat(fieldsPutByConstructors(before)).doesNotContain("inventory");
    assertThat(fieldsPutByConstructors(after))
        .startsWith("inventory", "gateway", "currency", "patience");
    assertThat(membersOf(after)).isEqualTo(membersOf(before));
  }

  @OnEachJdk
  void anUnknownOptionStopsTheLaunchAndListsTheValidOnes(Jdk jdk) {
    Path shop = Fixtures.classes(jdk, "shop");

    Outcome run = jdk.java().withAgent("verbose,debug").withApplication(shop).run("shop.Shop");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("unknown option \"debug\"", "verbose", "dump=DIR");
  }

  private static Dump dump(Jdk jdk) {
    Path compiled = Fixtures.classes(jdk, "shop");
    Path woven = Folders.fresh("dump").resolve("not there yet");
    Outcome run =
        jdk.java().withAgent("verbose,dump=" + woven).withApplication(compiled).run("shop.Shop");
    assertThat(run.lines()).isEqualTo(Fixtures.TRADE);
    return new Dump(compiled, woven, run);
  }

  private static ClassNode read(Path classFile) throws IOException {
    ClassNode type = new ClassNode();
    new ClassReader(Files.readAllBytes(classFile)).accept(type, 0);
    return type;
  }

  private static List<String> fieldsPutByConstructors(ClassNode type) {
    List<String> names = new ArrayList<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (method.name.equals("<init>") && instruction.getOpcode() == Opcodes.PUTFIELD) {
          names.add(((FieldInsnNode) instruction).name);
        }
      }
    }
    return names;
  }

  private static List<String> membersOf(ClassNode type) {
    List<String> members = new ArrayList<>(type.interfaces);
    members.add(type.access + " extends " + type.superName);
    type.fields.forEach(field -> members.add(field.access + " " + field.name + " " + field.desc));
    type.methods.forEach(method -> members.add(method.access + " " + method.name + method.desc));
    return members;
  }
}
