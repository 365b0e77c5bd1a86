using System.Reflection.Metadata;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>The instructions that only compute. Constants are folded, so that a branch which cannot be taken binds nothing.</summary>
internal static class Operators
{
    /// <summary>Null when it depends on the run.</summary>
    public static bool? Compare(ILOpCode code, AbstractValue left, AbstractValue right)
    {
        if (left is NumberValue { Number: var a, MayBeNull: false } && right is NumberValue { Number: var b, MayBeNull: false })
        {
            var order = code is Cgt_un or Clt_un or >= Bge_un and <= Blt_un ? ((uint)a).CompareTo((uint)b) : a.CompareTo(b);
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

        var differs = right is NullValue ? Test(left) : left is NullValue ? Test(right) : null;
        return code is Ceq or Beq ? !differs : differs;
    }

    /// <summary>Whether a value is neither null nor zero.</summary>
    public static bool? Test(AbstractValue value)
    {
        (value as SettingValue)?.Read.IsTested = true;
        return value.IsTrue;
    }

    public static void Apply(ILOpCode code, FrameState state)
    {
        var operands = state.Pop(OperandsOf(code));
        if (HasResult(code))
        {
            state.Push(Result(code, operands));
        }
    }

    private static AbstractValue Result(ILOpCode code, AbstractValue[] operands) => (code, operands) switch
    {
        ( >= Ceq and <= Clt_un, [var left, var right]) => AbstractValue.Of(Compare(code, left, right)),
        (Add, [NumberValue left, NumberValue right]) => new NumberValue(left.Number + right.Number),
        (Sub, [NumberValue left, NumberValue right]) => new NumberValue(left.Number - right.Number),
        (Box or Unbox_any or Castclass, [var same]) => same,
        _ => AbstractValue.Unknown,
    };

    private static bool HasResult(ILOpCode code) =>
        code is not (Pop or Break or Cpobj or Cpblk or Initblk or Unaligned or ILOpCode.Volatile or Tail or Readonly);

    private static int OperandsOf(ILOpCode code) => code switch
    {
        Cpblk or Initblk => 3,
        (>= Add and <= Shr_un) or (>= Add_ovf and <= Sub_ovf_un) or (>= Ceq and <= Clt_un) or Ldelema or Cpobj => 2,
        Ldc_i8 or Ldc_r4 or Ldc_r8 or Arglist or Sizeof or Break or Unaligned or ILOpCode.Volatile or Tail or Readonly => 0,
        _ => 1,
    };
}
