using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// One instruction of a method's body. Short forms are read as their long ones, so <c>ldarg.0</c> is <see cref="Ldarg"/> 0,
/// and the operand of a branch is the offset that it goes to.
/// </summary>
internal sealed record Instruction(ILOpCode Code, int Operand, int Offset)
{
    /// <summary>The offsets that a <see cref="Switch"/> goes to.</summary>
    public int[] Targets { get; private init; } = [];

    public EntityHandle Token => MetadataTokens.EntityHandle(Operand);

    public bool IsBranch => Code is (>= Br and <= Blt_un) or Leave;

    /// <summary>Leaves out <see cref="Nop"/>.</summary>
    public static List<Instruction> Decode(BlobReader body)
    {
        var instructions = new List<Instruction>();
        while (body.RemainingBytes > 0)
        {
            var offset = body.Offset;
            var code = Read(ref body, out var operand);
            if (code == Switch)
            {
                instructions.Add(new Instruction(code, 0, offset) { Targets = TargetsBefore(body, operand) });
            }
            else if (code != Nop)
            {
                instructions.Add(Lengthen(code, operand, offset, next: body.Offset));
            }
        }

        return instructions;
    }

    /// <summary>Reads one instruction as it is written. An operand of eight bytes is left out.</summary>
    public static ILOpCode Read(ref BlobReader body, out int operand)
    {
        var first = body.ReadByte();
        var code = (ILOpCode)(first == 0xFE ? 0xFE00 | body.ReadByte() : first);
        var size = OperandSize(code);
        operand = size switch
        {
            1 => body.ReadByte(),
            2 => body.ReadUInt16(),
            4 => body.ReadInt32(),
            _ => 0,
        };
        var isSound = code != Switch || (operand >= 0 && operand <= body.RemainingBytes / 4);
        body.Offset += !isSound ? throw new BadImageFormatException("a switch is cut short") : code == Switch ? 4 * operand : size & 8;
        return code;
    }

    private static int[] TargetsBefore(BlobReader body, int count)
    {
        var (targets, next) = (new int[count], body.Offset);
        body.Offset -= 4 * count;
        for (var i = 0; i < count; i++)
        {
            targets[i] = next + body.ReadInt32();
        }

        return targets;
    }

    private static Instruction Lengthen(ILOpCode code, int operand, int offset, int next) => code switch
    {
        >= Ldarg_0 and <= Ldarg_3 => new(Ldarg, code - Ldarg_0, offset),
        >= Ldloc_0 and <= Ldloc_3 => new(Ldloc, code - Ldloc_0, offset),
        >= Stloc_0 and <= Stloc_3 => new(Stloc, code - Stloc_0, offset),
        >= Ldarg_s and <= Stloc_s => new(Ldarg + (ushort)(code - Ldarg_s), operand, offset),
        >= Ldc_i4_m1 and <= Ldc_i4_8 => new(Ldc_i4, (int)code - (int)Ldc_i4_0, offset),
        Ldc_i4_s => new(Ldc_i4, (sbyte)operand, offset),
        >= Br_s and <= Blt_un_s => new(Br + (ushort)(code - Br_s), next + (sbyte)operand, offset),
        Leave_s => new(Leave, next + (sbyte)operand, offset),
        (>= Br and <= Blt_un) or Leave => new(code, next + operand, offset),
        _ => new(code, operand, offset),
    };

    private static int OperandSize(ILOpCode code) => code switch
    {
        (>= Ldarg_s and <= Stloc_s) or Ldc_i4_s or (>= Br_s and <= Blt_un_s) or Leave_s or Unaligned => 1,
        >= Ldarg and <= Stloc => 2,
        Ldc_i8 or Ldc_r8 => 8,
        Ldc_i4 or Ldc_r4 or Jmp or ILOpCode.Call or Calli or (>= Br and <= Switch) or (>= Callvirt and <= Isinst) or Unbox
            or (>= Ldfld and <= Stobj) =>
            4,
        Box or Newarr or Ldelema or (>= Ldelem and <= Unbox_any) or Refanyval or Mkrefany or Ldtoken or Leave => 4,
        Ldftn or Ldvirtftn or Initobj or Constrained or Sizeof => 4,
        _ => 0,
    };
}
