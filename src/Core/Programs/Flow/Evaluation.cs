using System.Globalization;
using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>What each instruction that is not a branch does to the state of one frame.</summary>
internal sealed class Evaluation(Interpreter interpreter, Call call, ControlFlow flow)
{
    private const int LongestArray = 256;

    private readonly AssemblyFile assembly = flow.Method.Assembly;
    private readonly Heap heap = interpreter.Heap;
    private readonly int slotCount = flow.ArgumentCount + flow.Method.LocalCount;
    private HeapObject? variables;
    private TypeName? constraint;

    public FrameState Start()
    {
        variables = flow.AddressedSlots.Count > 0 ? heap.New(TypeName.Unknown, isZeroed: false).Object : null;
        var state = new FrameState(new AbstractValue?[slotCount], [], heap.Memory);
        for (var slot = 0; slot < flow.ArgumentCount; slot++)
        {
            StoreSlot(slot, call.Arguments.ElementAtOrDefault(slot) ?? AbstractValue.Unknown, state);
        }

        state.Memory = heap.Memory;
        return state;
    }

    public void Apply(Instruction instruction, FrameState state)
    {
        switch (instruction.Code)
        {
            case Starg or Stloc:
                StoreSlot(SlotOf(instruction), heap.Copy(state.Pop()), state);
                break;
            case Stfld or Stsfld:
                var stored = state.Pop();
                StoreField(instruction.Code == Stfld ? state.Pop() : null, assembly.MemberAt(instruction.Token), stored);
                break;
            case Stobj or Stind_i or (>= Stind_ref and <= Stind_r8):
                var value = state.Pop();
                interpreter.StoreAt(state.Pop(), value);
                break;
            case Initobj:
                interpreter.StoreAt(
                    state.Pop(), TypeAt(instruction).Name == "System.Nullable`1" ? AbstractValue.Null : AbstractValue.Unknown);
                break;
            case Stelem or (>= Stelem_i and <= Stelem_ref):
                var item = state.Pop();
                interpreter.StoreAt(ItemAddress(state.Pop(2)), item);
                break;
            case Constrained:
                constraint = TypeAt(instruction);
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

    /// <summary>Returns whether the call may return.</summary>
    public bool Invoke(Instruction instruction, CallSite site, FrameState state)
    {
        var method = MethodAt(instruction);
        var (signature, isNew) = (method.Signature, instruction.Code == Newobj);
        var arguments = state.Pop(signature.Parameters.Length + (signature.HasThis && !isNew ? 1 : 0));
        var made = new Call(method, isNew ? [AbstractValue.Null, .. arguments] : arguments, site)
        {
            IsVirtual = instruction.Code == Callvirt,
            Constraint = constraint,
            ReceiverAddress = signature.HasThis && !isNew ? arguments[0] as AddressValue : null,
        };
        constraint = null;

        AbstractValue result;
        if (made is { ReceiverAddress: { } variable, Name: ".ctor" })
        {
            interpreter.StoreAt(variable, result = interpreter.Construct(made));
        }
        else
        {
            result = isNew
                ? interpreter.Construct(made)
                : interpreter.Invoke(made.ReceiverAddress is null ? made : made.On(heap.Behind(made.First)));
        }

        if (isNew || signature.HasResult)
        {
            state.Push(result);
        }

        return result != AbstractValue.Never;
    }

    /// <summary>The compiler keeps delegates and arrays in these, and makes one when it finds none. Here each use makes its own.</summary>
    private static bool IsCache(Member field) =>
        field.Name.StartsWith("<>9__", StringComparison.Ordinal) || field.Owner.ShortName is "<>O" or "<PrivateImplementationDetails>";

    private static AbstractValue Each(AbstractValue value, Func<AbstractValue, AbstractValue> map) =>
        value is ValueSet set ? ValueSet.Of(set.Members.Where(member => member is not NullValue).Select(map)) : map(value);

    /// <summary>Null for an instruction that is only an operator.</summary>
    private AbstractValue? Load(Instruction instruction, FrameState state) => instruction.Code switch
    {
        Ldarg or Ldloc =>
            CellOf(SlotOf(instruction)) is { } cell ? heap.Load(cell) : state.Slots[SlotOf(instruction)] ?? AbstractValue.Unknown,
        Ldarga or Ldloca => new AddressValue(CellOf(SlotOf(instruction))!),
        Ldnull => AbstractValue.Null,
        Ldc_i4 => new NumberValue(instruction.Operand),
        Ldstr => TextValue.Of(assembly.TextAt(instruction.Operand)),
        Ldtoken => new TypeValue(TypeAt(instruction)),
        Dup => state.Stack.Count > 0 ? state.Stack[^1] : throw new BadImageFormatException("the stack is empty"),
        Ldfld => Each(heap.Behind(state.Pop()), owner => LoadField(owner, assembly.MemberAt(instruction.Token))),
        Ldsfld => LoadField(null, assembly.MemberAt(instruction.Token)),
        Ldflda => Each(OwnerAt(state.Pop(), instruction), owner => FieldAddress(owner, assembly.MemberAt(instruction.Token))),
        Ldsflda => FieldAddress(null, assembly.MemberAt(instruction.Token)),
        Ldobj or (>= Ldind_i1 and <= Ldind_ref) => heap.Behind(state.Pop()),
        Ldelem or (>= Ldelem_i1 and <= Ldelem_ref) => interpreter.Sequences.ItemAt(state.Pop(2)),
        Ldelema => ItemAddress(state.Pop(2)),
        Ldlen =>
            interpreter.Sequences.ItemsOf(state.Pop()) is { IsCounted: true } items
                ? new NumberValue(items.All.Length)
                : AbstractValue.Unknown,
        Newarr => NewArray(TypeAt(instruction), state.Pop()),
        Ldftn => new DelegateValue(MethodAt(instruction), AbstractValue.Null, IsVirtual: false),
        Ldvirtftn => new DelegateValue(MethodAt(instruction), state.Pop(), IsVirtual: true),
        Isinst => ValueSet.Of(state.Pop().Members.Select(value => interpreter.Cast(value, TypeAt(instruction)))),
        _ => null,
    };

    private int SlotOf(Instruction instruction) =>
        flow.SlotOf(instruction) is var slot && slot < slotCount ? slot : throw new BadImageFormatException("there is no such variable");

    private Cell? CellOf(int slot) => flow.AddressedSlots.Contains(slot) ? variables![slot.ToString(CultureInfo.InvariantCulture)] : null;

    private void StoreSlot(int slot, AbstractValue value, FrameState state)
    {
        if (CellOf(slot) is { } cell)
        {
            heap.Store(cell, value);
        }
        else
        {
            state.Slots[slot] = value;
        }
    }

    private TypeName TypeAt(Instruction instruction) => call.Method.Substitute(assembly.Signatures.Read(instruction.Token, []));

    private MethodInstance MethodAt(Instruction instruction) => call.Method.Resolve(assembly.MemberAt(instruction.Token));

    private ObjectValue NewArray(TypeName item, AbstractValue length)
    {
        var isShort = length is NumberValue { Number: >= 0 and <= LongestArray };
        var blank = item.Name == "System.String" || !item.IsOfTheRuntime ? AbstractValue.Null : AbstractValue.Unknown;
        var items = isShort ? new ItemsValue([.. Enumerable.Repeat(blank, ((NumberValue)length).Number)]) : null;
        return heap.NewList(new TypeName(TypeName.Array, [item]), items);
    }

    private AbstractValue ItemAddress(AbstractValue[] operands)
    {
        if (operands is [ObjectValue array, NumberValue position])
        {
            return new AddressValue(array.Object.Items, position.Number);
        }

        interpreter.Escape(operands[0]);
        return AbstractValue.Unknown;
    }

    /// <summary><paramref name="owner"/> is null for a static field.</summary>
    private Cell? CellOf(AbstractValue? owner, Member field) =>
        (owner is null ? interpreter.StaticsOf(field, call.Method.Substitute(field.Owner)) : (owner as ObjectValue)?.Object)?[field.Name];

    private AbstractValue FieldAddress(AbstractValue? owner, Member field) =>
        CellOf(owner, field) is { } cell ? new AddressValue(cell) : AbstractValue.Unknown;

    private AbstractValue LoadField(AbstractValue? owner, Member field)
    {
        if (IsCache(field) || field.Key == "System.String::Empty")
        {
            return field.Name == "Empty" ? new TextValue("") : AbstractValue.Null;
        }

        var type = field.FieldType.Substitute(call.Method.Substitute(field.Owner).Arguments, []);
        var value = CellOf(owner, field) is { } cell ? heap.LoadField(cell, field, isStatic: owner is null) : AbstractValue.Unknown;
        return value is UnknownValue ? new UnknownValue(type) : value;
    }

    /// <summary>The object at an address. A struct there comes into being when it is first written to.</summary>
    private AbstractValue OwnerAt(AbstractValue owner, Member field)
    {
        if (owner is AddressValue address && heap.Behind(address) is UnknownValue or NullValue)
        {
            interpreter.StoreAt(address, heap.New(call.Method.Substitute(field.Owner), isZeroed: false));
        }

        return heap.Behind(owner);
    }

    private AbstractValue OwnerAt(AbstractValue owner, Instruction instruction) => OwnerAt(owner, assembly.MemberAt(instruction.Token));

    private void StoreField(AbstractValue? owner, Member field, AbstractValue value)
    {
        if (IsCache(field))
        {
            return;
        }

        var target = owner is null ? FieldAddress(null, field) : Each(OwnerAt(owner, field), one => FieldAddress(one, field));
        if (target.IsVague && owner is not null)
        {
            heap.NoteStoreInUnknown(field);
        }

        interpreter.StoreAt(target, value);
    }

    private void InvokePointer(Instruction instruction, FrameState state)
    {
        var blob = assembly.Reader.GetStandaloneSignature((StandaloneSignatureHandle)instruction.Token).Signature;
        var signature = assembly.Signatures.OfMethod(blob) ?? throw new BadImageFormatException("a field is called");
        Array.ForEach(state.Pop(signature.Parameters.Length + (signature.HasThis ? 2 : 1)), value => interpreter.Escape(value));
        if (signature.HasResult)
        {
            state.Push(AbstractValue.Unknown);
        }
    }
}
