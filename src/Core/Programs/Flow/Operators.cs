using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>The instructions that only compute. Constants are folded, so that a branch which cannot be taken is not.</summary>
internal static class Operators
{
    public static AbstractValue Compare(ILOpCode code, AbstractValue[] operands) => (operands[0], operands[1]) switch
    {
        (NumberValue left, NumberValue right) => AbstractValue.Of(Compare(code, left.Number, right.Number)),
        (ValueSet left, var right) => ValueSet.Of(left.Members.Select(member => Compare(code, [member, right]))),
        (var left, NumberValue right) => CompareWith(code, left, right.Number),
        (var left, NullValue) => CompareWith(code, left, 0),
        (NullValue, var right) => CompareWith(code, right, 0),
        _ => AbstractValue.Unknown,
    };

    public static AbstractValue Not(AbstractValue value) => CompareWith(Ceq, value, 0);

    public static void Apply(ILOpCode code, FrameState state)
    {
        var operands = state.Pop(OperandsOf(code));
        if (code is not (Pop or Break or Cpobj or Cpblk or Initblk or Unaligned or ILOpCode.Volatile or Tail or Readonly))
        {
            state.Push(Result(code, operands));
        }
    }

    private static bool Compare(ILOpCode code, int left, int right)
    {
        var order = code is Cgt_un or Clt_un or >= Bge_un and <= Blt_un ? ((uint)left).CompareTo((uint)right) : left.CompareTo(right);
        return code switch
        {
            Ceq or Beq => order == 0,
            Bne_un => order != 0,
            Cgt or Cgt_un or Bgt or Bgt_un => order > 0,
            Clt or Clt_un or Blt or Blt_un => order < 0,
            Bge or Bge_un => order >= 0,
            _ => order <= 0,
        };
    }

    private static AbstractValue CompareWith(ILOpCode code, AbstractValue value, int number)
    {
        var asksIfEqual = code is Ceq or Beq;
        if (!asksIfEqual && code != Bne_un && !(code is Cgt_un or Bgt_un && number == 0))
        {
            return AbstractValue.Unknown;
        }

        if (value.Is(number) is { } test)
        {
            return asksIfEqual ? test : test.Negated;
        }

        return number == 0 ? AbstractValue.Of(asksIfEqual ? !value.IsTrue : value.IsTrue) : AbstractValue.Unknown;
    }

    private static AbstractValue Result(ILOpCode code, AbstractValue[] operands) => (code, operands) switch
    {
        ( >= Ceq and <= Clt_un, _) => Compare(code, operands),
        (Add, [NumberValue left, NumberValue right]) => new NumberValue(left.Number + right.Number),
        (Sub, [NumberValue left, NumberValue right]) => new NumberValue(left.Number - right.Number),
        (And, [NumberValue left, NumberValue right]) => new NumberValue(left.Number & right.Number),
        (Or, [NumberValue left, NumberValue right]) => new NumberValue(left.Number | right.Number),
        (Mul, [NumberValue left, NumberValue right]) => new NumberValue(left.Number * right.Number),
        (Rem, [NumberValue left, NumberValue { Number: > 0 } right]) => new NumberValue(left.Number % right.Number),
        (Box or Unbox_any or Castclass or Conv_i4, [var same]) => same,
        _ => AbstractValue.Unknown,
    };

    private static int OperandsOf(ILOpCode code) => code switch
    {
        Cpblk or Initblk => 3,
        (>= Add and <= Shr_un) or (>= Add_ovf and <= Sub_ovf_un) or (>= Ceq and <= Clt_un) or Cpobj => 2,
        Ldc_i8 or Ldc_r4 or Ldc_r8 or Arglist or Sizeof or Break or Unaligned or ILOpCode.Volatile or Tail or Readonly => 0,
        _ => 1,
    };
}
