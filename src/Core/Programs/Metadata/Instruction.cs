using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using static System.Reflection.Metadata.ILOpCode;

namespace SchemaBuildTasks.Programs;

/// <summary>One instruction of a method's body. An operand that is not a token or a small number is left out.</summary>
internal readonly record struct Instruction(ILOpCode Code, int Operand)
{
    public EntityHandle Token => MetadataTokens.EntityHandle(Operand);

    /// <summary>The number of the argument that it loads, where <c>this</c> is 0; otherwise -1.</summary>
    public int Argument => Code is >= Ldarg_0 and <= Ldarg_3 ? Code - Ldarg_0 : Code == Ldarg_s ? Operand : -1;

    public static List<Instruction> Decode(BlobReader body)
    {
        var instructions = new List<Instruction>();
        while (body.RemainingBytes > 0)
        {
            var first = body.ReadByte();
            var code = (ILOpCode)(first == 0xFE ? 0xFE00 | body.ReadByte() : first);
            var size = OperandSize(code);
            var operand = size == 1 ? body.ReadByte() : size == 4 ? body.ReadInt32() : 0;
            body.Offset += code == Switch ? 4 * operand : size is 2 or 8 ? size : 0;
            if (code != Nop)
            {
                instructions.Add(new Instruction(code, operand));
            }
        }

        return instructions;
    }

    private static int OperandSize(ILOpCode code) => code switch
    {
        (>= Ldarg_s and <= Stloc_s) or Ldc_i4_s or (>= Br_s and <= Blt_un_s) or Leave_s or Unaligned => 1,
        >= Ldarg and <= Stloc => 2,
        Ldc_i8 or Ldc_r8 => 8,
        Ldc_i4 or Ldc_r4 or Jmp or Call or Calli or (>= Br and <= Switch) or (>= Callvirt and <= Isinst) or Unbox or (>= Ldfld and <= Stobj) or Box or Newarr
            or Ldelema or (>= Ldelem and <= Unbox_any) or Refanyval or Mkrefany or Ldtoken or Leave or Ldftn or Ldvirtftn or Initobj or Constrained or Sizeof => 4,
        _ => 0,
    };
}
