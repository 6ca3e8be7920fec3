package dev.weft.agent.internal.program;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The classes that are checked, and those of the class path that they lead to. */
public final class Program {
  private static final Pattern OF_WEFT = Pattern.compile("dev/weft/(internal/.*|woven/.*|[^/]*)");

  private final Map<String, ProgramClass> checked;
  private final Set<ProgramClass> writtenForWeft;
  private final List<String> passedOver;
  private final ClassLoader classPath;
  private final Map<String, Optional<ProgramClass>> libraries = new HashMap<>();
  private final Set<ProgramClass> librariesWithScopes = new HashSet<>();
  private final Set<ProgramClass> librariesThatInject = new HashSet<>();
  private final Map<String, Set<String>> supertypes = new HashMap<>();
  private final Map<String, List<Method>> callbacks = new HashMap<>();
  private final List<Method> methods = new ArrayList<>();
  private final Map<Object, List<Instruction>> loads = new HashMap<>();
  private final List<Instruction> creations = new ArrayList<>();
  private final Map<String, List<Instruction>> creationsByClass = new HashMap<>();
  private final List<Instruction> callsOnScopes = new ArrayList<>();
  private final Map<String, List<Instruction>> references = new HashMap<>();
  private final Map<String, List<ProgramClass>> subtypes = new HashMap<>();

  /**
   * Reads the roots. The loader is asked only for resources.
   *
   * @throws IOException with a message for the user, if a root or a class in it cannot be read
   */
  public Program(List<Path> roots, ClassLoader classPath) throws IOException {
    ClassRoots read = ClassRoots.read(roots);
    this.checked = read.classes();
    this.writtenForWeft = read.writtenForWeft();
    this.passedOver = read.passedOver();
    this.classPath = classPath;
    for (ProgramClass type : checked.values()) {
      for (String supertype : supertypesOf(type.name())) {
        subtypes.computeIfAbsent(supertype, unused -> new ArrayList<>(1)).add(type);
      }
      methods.addAll(type.methods());
      for (Method method : type.methods()) {
        // It repeats each serializable lambda of the class.
        if (!method.name().equals("$deserializeLambda$")) {
          method.instructions().forEach(this::index);
        }
      }
    }
  }

  private void index(Instruction instruction) {
    String created = instruction.createdClass();
    if (created != null) {
      creations.add(instruction);
      creationsByClass.computeIfAbsent(created, unused -> new ArrayList<>(1)).add(instruction);
    }
    if (instruction.isOnScope()) {
      callsOnScopes.add(instruction);
    }
    Handle target = instruction.lambdaTarget();
    if (target != null) {
      index(target.getOwner(), target.getName() + target.getDesc(), instruction);
    } else if (instruction.node() instanceof MethodInsnNode call) {
      index(call.owner, call.name + call.desc, instruction);
    } else if (instruction.node() instanceof FieldInsnNode access) {
      index(access.owner, access.name, instruction);
    } else if (instruction.node() instanceof LdcInsnNode constant) {
      loads.computeIfAbsent(constant.cst, unused -> new ArrayList<>(1)).add(instruction);
    }
  }

  private void index(String owner, String member, Instruction instruction) {
    references.computeIfAbsent(owner + '.' + member, unused -> new ArrayList<>(1)).add(instruction);
  }

  /** The checked classes, in the order of their names. */
  public Collection<ProgramClass> classes() {
    return checked.values();
  }

  /** The checked components, and their superclasses, which may be of the class path. */
  public Set<ProgramClass> componentsAndSuperclasses() {
    Set<ProgramClass> all = new LinkedHashSet<>();
    for (ProgramClass type : classes()) {
      if (type.isComponent()) {
        all.addAll(lineageOf(type.name()));
      }
    }
    return all;
  }

  /** The methods of the checked classes. */
  public List<Method> methods() {
    return methods;
  }

  /** The instructions of the checked classes that load a string, or a class by its {@code Type}. */
  public List<Instruction> loadsOf(Object constant) {
    return loads.getOrDefault(constant, List.of());
  }

  /** For each file that is named like a class and was taken for a resource, why. */
  public List<String> passedOver() {
    return passedOver;
  }

  public boolean isChecked(ProgramClass type) {
    return checked.containsKey(type.name());
  }

  /** Whether anything in the folder or jar of a checked class names Weft. */
  public boolean isWrittenForWeft(ProgramClass type) {
    return writtenForWeft.contains(type);
  }

  public static boolean isOfWeft(String name) {
    return OF_WEFT.matcher(name).matches();
  }

  /** Whether it is a class of the class path that works with scopes, and is not checked. */
  public boolean isLibraryWithScopes(ProgramClass type) {
    return librariesWithScopes.contains(type);
  }

  /** Whether it is such a class, and may have a scope inject an object. */
  boolean isLibraryThatInjects(ProgramClass type) {
    return librariesThatInject.contains(type);
  }

  /** Each {@code new X(...)} and {@code X::new} in the checked classes. */
  public List<Instruction> creations() {
    return creations;
  }

  public List<Instruction> creationsOf(String className) {
    return creationsByClass.getOrDefault(className, List.of());
  }

  /** Each call of a method of {@code Scope} in the checked classes, and each reference to one. */
  public List<Instruction> callsOnScopes() {
    return callsOnScopes;
  }

  /** Whether the constructor of a component runs, which may be that of a superclass. */
  public boolean createsComponent(Instruction creation) {
    return lineageOf(creation.createdClass()).stream().anyMatch(ProgramClass::isComponent);
  }

  /** A class by its internal name. Null for the JDK's, and for one that is absent or unreadable. */
  public @Nullable ProgramClass find(@Nullable String name) {
    if (name == null || name.startsWith("java/")) {
      return null;
    }
    ProgramClass type = checked.get(name);
    return type != null ? type : libraries.computeIfAbsent(name, this::readLibrary).orElse(null);
  }

  private Optional<ProgramClass> readLibrary(String name) {
    InputStream content = classPath.getResourceAsStream(name + ".class");
    try {
      if (content == null) {
        return Optional.empty();
      }
      ProgramClass type = ClassRoots.parse(name, ClassFiles.read(name, content));
      if (type.mentions("dev/weft/Scope") && !isOfWeft(name)) {
        librariesWithScopes.add(type);
        if (type.mentions("wire") || type.mentions("register") || type.mentions("install")) {
          librariesThatInject.add(type);
        }
      }
      return Optional.of(type);
    } catch (IOException unreadable) {
      // If the wiring needs the class, loading it will say so.
      return Optional.empty();
    }
  }

  /** The class and its superclasses, as far as they can be found. */
  public List<ProgramClass> lineageOf(@Nullable String name) {
    List<ProgramClass> lineage = new ArrayList<>();
    for (ProgramClass type = find(name);
        type != null && !lineage.contains(type);
        type = find(type.node().superName)) {
      lineage.add(type);
    }
    return lineage;
  }

  /** The name itself, then those of the superclasses and interfaces that are known. */
  public Set<String> supertypesOf(String name) {
    Set<String> names = supertypes.get(name);
    if (names == null) {
      names = new LinkedHashSet<>(List.of(name));
      // Stored first, since damaged classes may extend each other.
      supertypes.put(name, names);
      ProgramClass type = find(name);
      if (type != null && type.node().superName != null) {
        names.addAll(List.copyOf(supertypesOf(type.node().superName)));
        for (String implemented : type.node().interfaces) {
          names.addAll(List.copyOf(supertypesOf(implemented)));
        }
      }
    }
    return names;
  }

  /** The declaration that a call or a lambda names, if its class can be found. */
  public @Nullable Method targetOf(Instruction instruction) {
    Handle target = instruction.lambdaTarget();
    if (target != null) {
      return resolve(target.getOwner(), target.getName(), target.getDesc());
    }
    return instruction.node() instanceof MethodInsnNode call
        ? resolve(call.owner, call.name, call.desc)
        : null;
  }

  /** The method that a call or a lambda runs, or null if an override could take its place. */
  public @Nullable Method certainTargetOf(Instruction call) {
    Method target = targetOf(call);
    return target != null
            && (call.opcode() == Opcodes.INVOKESPECIAL
                || !isVirtual(target)
                || target.has(Opcodes.ACC_FINAL)
                || target.owner().has(Opcodes.ACC_FINAL))
        ? target
        : null;
  }

  private @Nullable Method resolve(String owner, String name, String descriptor) {
    for (String supertype : name.equals("<init>") ? Set.of(owner) : supertypesOf(owner)) {
      ProgramClass type = find(supertype);
      Method method = type == null ? null : type.method(name, descriptor);
      if (method != null) {
        return method;
      }
    }
    return null;
  }

  /** The methods of a class that the JDK or a library may call. */
  public List<Method> callbacksOf(String className) {
    return callbacks.computeIfAbsent(className, name -> Callbacks.of(name, this));
  }

  /** Whether it is such a method, of its own class or of a subclass. */
  public boolean isCallback(Method method) {
    return heirsOf(method.owner()).stream().anyMatch(heir -> callbacksOf(heir).contains(method));
  }

  /** The method and its overrides in the checked classes, less those without code. */
  public List<Method> implementationsOf(Method method) {
    Set<Method> all = new LinkedHashSet<>(List.of(method));
    if (isVirtual(method)) {
      for (ProgramClass subtype : subtypesOf(method.owner().name())) {
        Optional.ofNullable(resolve(subtype.name(), method.name(), method.node().desc))
            .ifPresent(all::add);
      }
    }
    return all.stream().filter(each -> each.node().instructions.size() > 0).toList();
  }

  /** The calls and lambdas of the checked classes that may run the method. */
  public List<Instruction> callersOf(Method method) {
    return referencesTo(namesInCallsOf(method));
  }

  /** The methods from which a chain of those leads to the method, the nearest first. */
  public List<Method> methodsLeadingTo(Method method) {
    List<Method> found = new ArrayList<>();
    Set<Method> seen = new HashSet<>();
    for (Deque<Instruction> calls = new ArrayDeque<>(callersOf(method)); !calls.isEmpty(); ) {
      Method caller = calls.remove().method();
      if (seen.add(caller)) {
        found.add(caller);
        calls.addAll(callersOf(caller));
      }
    }
    return found;
  }

  /** Each way in which a call may spell the method, as an owner, a name and a descriptor. */
  List<String> namesInCallsOf(Method method) {
    Set<String> owners = new LinkedHashSet<>();
    for (String heir :
        method.isConstructor() ? Set.of(method.owner().name()) : heirsOf(method.owner())) {
      // An heir may implement an interface with what it inherits.
      owners.addAll(isVirtual(method) ? supertypesOf(heir) : Set.of(heir));
    }
    return namesInUse(owners, method.name() + method.node().desc);
  }

  /** Whether a call is Kotlin's own, for default arguments that no code relies on. */
  public boolean isForUnusedDefaults(Instruction call) {
    Method target = targetOf(call);
    return target != null
        && call.method().name().equals(target.name() + "$default")
        && callersOf(call.method()).isEmpty();
  }

  /** The instructions of the checked classes that read or write a field. */
  public List<Instruction> accessesOf(ProgramClass owner, String field) {
    return referencesTo(namesInUse(heirsOf(owner), field));
  }

  /** The class that declares the field which an instruction names. */
  public @Nullable ProgramClass ownerOf(FieldInsnNode access) {
    for (String supertype : supertypesOf(access.owner)) {
      ProgramClass type = find(supertype);
      if (type != null && type.field(access.name) != null) {
        return type;
      }
    }
    return null;
  }

  /** The instruction that makes a lambda, given its body. Null for any other method. */
  public @Nullable Instruction declarationOf(Method lambda) {
    if (!lambda.isLambda()) {
      return null;
    }
    return referencesTo(lambda.owner().name() + '.' + lambda.name() + lambda.node().desc).stream()
        .findFirst()
        .orElse(null);
  }

  /** The method, then those in whose source it stands, the innermost first. */
  public Set<Method> enclosingMethodsOf(Method method) {
    Set<Method> methods = new LinkedHashSet<>();
    for (Place place : Place.of(method).surroundings(this)) {
      if (place.method() != null) {
        methods.add(place.method());
      }
    }
    return methods;
  }

  /** The names of the class and of its checked subtypes. */
  public Set<String> heirsOf(ProgramClass type) {
    Set<String> names = new LinkedHashSet<>(List.of(type.name()));
    subtypesOf(type.name()).forEach(subtype -> names.add(subtype.name()));
    return names;
  }

  List<ProgramClass> subtypesOf(String name) {
    return subtypes.getOrDefault(name, List.of());
  }

  private List<String> namesInUse(Set<String> owners, String member) {
    List<String> names = new ArrayList<>(1);
    for (String owner : owners) {
      String name = owner + '.' + member;
      if (references.containsKey(name)) {
        names.add(name);
      }
    }
    return names;
  }

  List<Instruction> referencesTo(String name) {
    return references.getOrDefault(name, List.of());
  }

  private List<Instruction> referencesTo(List<String> names) {
    List<Instruction> found = new ArrayList<>();
    names.forEach(name -> found.addAll(referencesTo(name)));
    return found;
  }

  private static boolean isVirtual(Method method) {
    return !method.isConstructor() && !method.has(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE);
  }
}
