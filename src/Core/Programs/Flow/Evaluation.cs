using System.Globalization;
using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>What each instruction that is not a branch does to the state of one frame.</summary>
internal sealed class Evaluation(Interpreter interpreter, MethodCall call, ControlFlow flow)
{
    private readonly AssemblyFile assembly = flow.Method.Assembly;
    private readonly Heap heap = interpreter.Heap;
    private readonly int firstLocal = call.Arguments.Length;

    // The fields of a state machine are the variables of its method, and a debug build moves more of them there.
    private readonly HeapObject? machine = flow.Method.Name == "MoveNext" && call.Method.Owner.IsGenerated ? (call.First as ObjectValue)?.Object : null;
    private readonly List<string> machineFields = [];
    private TypeName? constraint;

    public FrameState Start()
    {
        machineFields.AddRange(machine is null ? [] : call.Method.Owner.Define()?.Fields.ConvertAll(field => field.Name) ?? []);
        var slots = new AbstractValue?[firstLocal + flow.Method.LocalCount + machineFields.Count];
        call.Arguments.CopyTo(slots, 0);
        for (var i = 0; i < machineFields.Count; i++)
        {
            slots[slots.Length - 1 - i] = machine!.Fields.GetValueOrDefault(machineFields[i]);
        }

        return new FrameState(slots, []);
    }

    public void Apply(Instruction instruction, int index, FrameState state)
    {
        switch (instruction.Code)
        {
            case Starg or Stloc:
                state.Slots[SlotOf(instruction)] = state.Pop();
                break;
            case Stfld or Stsfld:
                var stored = state.Behind(state.Pop());
                Store(instruction.Code == Stfld ? state.Pop() : null, assembly.MemberAt(instruction.Token), stored, state);
                break;
            case Stobj or Stind_i or (>= Stind_ref and <= Stind_r8):
                var value = state.Pop();
                StoreAt(state.Pop(), value, state);
                break;
            case Initobj:
                StoreAt(state.Pop(), AbstractValue.Unknown, state);
                break;
            case Stelem or (>= Stelem_i and <= Stelem_ref):
                StoreItem(state.Pop(3));
                break;
            case Constrained:
                constraint = TypeAt(instruction);
                break;
            case Call or Callvirt or Newobj:
                Invoke(instruction, index, state);
                break;
            case Calli:
                InvokePointer(instruction, state);
                break;
            default:
                if (Load(instruction, state) is { } loaded)
                {
                    state.Push(loaded);
                }
                else
                {
                    Operators.Apply(instruction.Code, state);
                }

                break;
        }
    }

    private static string NameOfItem(NumberValue position) => position.Number.ToString(CultureInfo.InvariantCulture);

    private static AbstractValue Item(AbstractValue[] operands) => operands switch
    {
        [ChildrenValue children, _] => children.Child,
        [ObjectValue array, NumberValue position] => array.Object.Fields.GetValueOrDefault(NameOfItem(position)) ?? AbstractValue.Unknown,
        _ => AbstractValue.Unknown,
    };

    /// <summary>Null for an instruction that is only an operator.</summary>
    private AbstractValue? Load(Instruction instruction, FrameState state) => instruction.Code switch
    {
        Ldarg or Ldloc => state.Slots[SlotOf(instruction)] ?? AbstractValue.Unknown,
        Ldarga or Ldloca => new AddressValue(SlotOf(instruction)),
        Ldnull => AbstractValue.Null,
        Ldc_i4 => new NumberValue(instruction.Operand),
        Ldstr => TextValue.Of(assembly.TextAt(instruction.Operand)),
        Ldtoken => new TypeValue(TypeAt(instruction)),
        Dup => state.Stack[^1],
        Ldfld or Ldflda => LoadField(state.Behind(state.Pop()), instruction, state),
        Ldsfld or Ldsflda => LoadField(null, instruction, state),
        Ldobj or (>= Ldind_i1 and <= Ldind_ref) => state.Behind(state.Pop()),
        Ldelem or (>= Ldelem_i1 and <= Ldelem_ref) => Item(Lost(state.Pop(2))),
        Newarr => heap.New(new TypeName(TypeName.Array, [TypeAt(instruction)]), (state.Pop() as NumberValue)?.Number),
        Ldftn => new DelegateValue(MethodAt(instruction), AbstractValue.Null, IsVirtual: false),
        Ldvirtftn => new DelegateValue(MethodAt(instruction), state.Pop(), IsVirtual: true),
        Isinst => Cast(state.Pop(), TypeAt(instruction)),
        _ => null,
    };

    private static AbstractValue Cast(AbstractValue value, TypeName type) => (value, type.Name) switch
    {
        (NullValue, _) or (SectionValue { Path: "" }, Platform.Configuration + "IConfigurationSection") => AbstractValue.Null,
        (SectionValue { Path: not "" }, Platform.Configuration + "IConfigurationRoot") => AbstractValue.Null,
        (SectionValue, Platform.Configuration + "IConfigurationSection" or Platform.Configuration + "IConfigurationRoot") => value,
        (UnknownValue, _) => new UnknownValue(type),
        _ => value with { MayBeNull = true },
    };

    /// <summary>An item at an unknown position may be any of them.</summary>
    private AbstractValue[] Lost(AbstractValue[] operands)
    {
        if (operands is [ObjectValue, not NumberValue])
        {
            interpreter.Lose(operands[0]);
        }

        return operands;
    }

    private int SlotOf(Instruction instruction) => instruction.Operand + (instruction.Code is >= Ldloc and <= Stloc ? firstLocal : 0);

    private int SlotOf(AbstractValue? owner, Member field, FrameState state) =>
        owner is ObjectValue { Object: var holder } && holder == machine && machineFields.IndexOf(field.Name) is >= 0 and var position
            ? state.Slots.Length - 1 - position
            : -1;

    private TypeName TypeAt(Instruction instruction) => call.Method.Substitute(assembly.Signatures.Read(instruction.Token, []));

    private MethodInstance MethodAt(Instruction instruction) => call.Method.Resolve(assembly.MemberAt(instruction.Token));

    private HeapObject? HolderOf(AbstractValue? owner, Member field) =>
        owner is null ? interpreter.StaticsOf(field, call.Method.Substitute(field.Owner)) : (owner as ObjectValue)?.Object;

    /// <summary><paramref name="owner"/> is null for a static field.</summary>
    private AbstractValue LoadField(AbstractValue? owner, Instruction instruction, FrameState state)
    {
        var field = assembly.MemberAt(instruction.Token);
        if (Heap.IsDelegateCache(field) || field.Key == "System.String::Empty")
        {
            return field.Name == "Empty" ? new TextValue("") : AbstractValue.Null;
        }

        var slot = SlotOf(owner, field, state);
        if (slot >= 0 && instruction.Code == Ldflda)
        {
            return new AddressValue(slot);
        }

        var holder = HolderOf(owner, field);
        var value = slot >= 0 ? state.Slots[slot] : holder is null ? null : heap.Load(holder, field);
        if (instruction.Code is Ldflda or Ldsflda && holder is not null && value is { IsTracked: false })
        {
            // Anything may be written through the address.
            heap.Store(holder, field.Name, AbstractValue.Unknown);
        }

        return value is null or UnknownValue ? new UnknownValue(field.FieldType.Substitute(call.Method.Substitute(field.Owner).Arguments, [])) : value;
    }

    private void Store(AbstractValue? owner, Member field, AbstractValue value, FrameState state)
    {
        if (owner is AddressValue address)
        {
            // A struct in a variable, which the first store brings into being.
            owner = state.Slots[address.Slot] = state.Behind(address) as ObjectValue ?? heap.New(call.Method.Substitute(field.Owner));
        }

        if (SlotOf(owner, field, state) is >= 0 and var slot)
        {
            state.Slots[slot] = value;
        }
        else if (Heap.IsDelegateCache(field))
        {
            // Each use makes the delegate anew.
        }
        else if (HolderOf(owner, field) is { } holder)
        {
            (value as SettingValue)?.Read.IsUsed |= !holder.Type.IsGenerated;
            heap.Store(holder, field.Name, value);
        }
        else
        {
            heap.StoreInUnknown(field, value);
        }
    }

    private void StoreAt(AbstractValue target, AbstractValue value, FrameState state)
    {
        if (target is AddressValue address)
        {
            state.Slots[address.Slot] = value;
        }
        else
        {
            interpreter.Lose(value);
        }
    }

    private void StoreItem(AbstractValue[] operands)
    {
        if (operands is [ObjectValue array, NumberValue position, var item])
        {
            heap.Store(array.Object, NameOfItem(position), item);
        }
        else
        {
            Array.ForEach(operands, interpreter.Lose);
        }
    }

    private void Invoke(Instruction instruction, int index, FrameState state)
    {
        var method = MethodAt(instruction);
        var (signature, isNew) = (method.Signature, instruction.Code == Newobj);
        var written = state.Pop(signature.Parameters.Length + (signature.HasThis && !isNew ? 1 : 0));
        var site = new CallSite(flow.Method, instruction.Offset, call.Site, call.Site?.IsGuarded == true || flow.IsGuarded(index));
        AbstractValue[] arguments = isNew ? [AbstractValue.Null, .. written] : [.. written];
        for (var i = 0; i < arguments.Length; i++)
        {
            var isReceiver = i == 0 && signature.HasThis;
            if (arguments[i] is AddressValue address)
            {
                arguments[i] = isReceiver || state.Behind(address) is ObjectValue ? state.Behind(address) : AbstractValue.Unknown;
                state.Slots[address.Slot] = arguments[i];
            }
        }

        var made = new MethodCall(method, arguments, site) { IsVirtual = instruction.Code == Callvirt, Constraint = constraint };
        constraint = null;
        if (!isNew && written is [AddressValue variable, ..] && signature.HasThis && (made.Name == ".ctor" || TextCalls.Appends(made)))
        {
            state.Slots[variable.Slot] = made.Name == ".ctor" ? interpreter.Construct(made) : TextCalls.Append(made, interpreter.Lose);
            return;
        }

        var result = isNew ? interpreter.Construct(made) : interpreter.Invoke(made);
        if (isNew || signature.HasResult)
        {
            state.Push(result);
        }
    }

    private void InvokePointer(Instruction instruction, FrameState state)
    {
        var blob = assembly.Reader.GetStandaloneSignature((StandaloneSignatureHandle)instruction.Token).Signature;
        var signature = assembly.Signatures.OfMethod(blob) ?? throw new BadImageFormatException("a field is called");
        Array.ForEach(state.Pop(signature.Parameters.Length + (signature.HasThis ? 2 : 1)), interpreter.Lose);
        if (signature.HasResult)
        {
            state.Push(AbstractValue.Unknown);
        }
    }
}
