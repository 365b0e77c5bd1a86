using SchemaBuildTasks.Grammars;

namespace SchemaBuildTasks.Programs;

/// <summary>
/// Notes each setting that reaches a call with a grammar of its own. The other files of this folder are the tables of those calls.
/// </summary>
internal sealed class ValueCalls(ProgramReader reader, SettingCalls settings)
{
    private const string SetsConnectionString = "set_ConnectionString";

    private readonly Dictionary<string, LibraryFacts> facts = [];

    public static void AddTo(ProgramReader reader, SettingCalls settings)
    {
        var calls = new ValueCalls(reader, settings);
        var drivers = DriverCalls.Rows(reader.Program);
        ValueCall[] rows =
            [.. drivers, .. ScheduleCalls.Rows(reader.Heap), .. WebCalls.Rows(reader.Program), .. BaseLibraryCalls.Rows(reader.Program)];
        Array.ForEach(rows, calls.Add);
        calls.AddOverriddenSetters(drivers);
        AspireCalls.AddTo(reader, calls);
        BaseLibraryCalls.AddEncodings(reader);
    }

    /// <summary>Notes that a call reads a setting by a grammar. Returns false when the code has tested the setting on the way.</summary>
    public bool Use(SettingValue setting, Call call, string grammar, Func<ObservedRead, ObservedRead> complete) =>
        settings.Use(setting, call, ReadKind.Call, read =>
        {
            var library = FactsOf(Grammar.Named(grammar)!.Assembly);
            return complete(read with { Name = grammar, Version = library.Version, Texts = library.Keywords });
        });

    private static int IndexOf(ValueCall row, Call call)
    {
        var position = row.Parameter is { } name ? call.Method.Member.Definition?.PositionOf(name) ?? -1 : row.Position;
        return position < 0 ? -1 : position + (call.Method.Signature.HasThis ? 1 : 0);
    }

    private void Add(ValueCall row)
    {
        reader.Calls.Add(row.Owners, row.Methods, call => Follow(row, call), takesSets: true);
        if (!row.IsCommon)
        {
            reader.FollowOwnCallers(row.Owners, row.Methods);
        }
    }

    /// <summary>C# names the base class in a call of an overridden setter, so the receiver says which driver it is.</summary>
    private void AddOverriddenSetters(ValueCall[] drivers)
    {
        const string Bases = "System.Data.Common.DbConnection System.Data.Common.DbConnectionStringBuilder System.Data.IDbConnection";
        reader.Calls.Add(Bases, SetsConnectionString, call =>
            RowOf(call.First.Type) is { } row ? Follow(row, call) : null, takesSets: true);
        reader.FollowOwnCallers(Bases, SetsConnectionString);

        ValueCall? RowOf(TypeName type) =>
            Array.Find(drivers, row => row.Methods.Contains(SetsConnectionString) && row.Owners.Split(' ').Contains(type.Name));
    }

    private AbstractValue? Follow(ValueCall row, Call call)
    {
        var index = IndexOf(row, call);
        if (call.Arguments.ElementAtOrDefault(index) is not { IsTracked: true } argument)
        {
            return null;
        }

        var values = row.IsOfItems ? ItemsOf(argument, call) : [argument];
        if (!values.SelectMany(value => value.Members).Any(member => member is SettingValue setting && setting.Form == row.Takes)
            || row.Grammars(call) is not [_, ..] grammars)
        {
            return null;
        }

        var made = ValueSet.Of(
            values.SelectMany(value => value.Members, (value, member) => Pass(row, call, grammars.Split(' '), member, value)));

        // Its other arguments may have rows too, or be code to follow.
        var rest = call with { Arguments = [.. call.Arguments[..index], AbstractValue.Unknown, .. call.Arguments[(index + 1)..]] };
        return row.Gives is null ? reader.Interpreter.Invoke(rest) : made;
    }

    /// <summary>Gives a call one of the values that its argument may have, and returns what the call makes of that.</summary>
    private AbstractValue Pass(ValueCall row, Call call, string[] grammars, AbstractValue member, AbstractValue argument)
    {
        if (member is not SettingValue setting || setting.Form != row.Takes)
        {
            reader.Interpreter.Escape(member, call);
            return call.Unknown;
        }

        // Beside it is a text that may have been made from it, as by if (isEncrypted) text = Decrypt(text).
        if (argument.IsVague && setting.Form == SettingForm.Text && reader.Seen.Used.Contains(setting.Key))
        {
            setting = setting with { Key = setting.Key with { IsGuess = true } };
        }

        var traits = (row.RefusesNull ? ReadTraits.Required : 0) | (grammars.Length > 1 ? ReadTraits.OneOfSeveral : 0);
        var isUsed = false;
        foreach (var grammar in grammars)
        {
            isUsed |= Use(setting, call with { IsOneOfSeveral = argument is ValueSet }, grammar, read => read with
            {
                Traits = traits,
                Throws = row.HasOwnException ? "" : read.Throws,
            });
        }

        return isUsed && row.Gives is { } form ? setting with { Form = form } : call.Unknown;
    }

    private AbstractValue[] ItemsOf(AbstractValue lists, Call call) =>
        [.. lists.Members.SelectMany(list => reader.Interpreter.Sequences.ItemsOf(list, call.Site)?.All ?? [])];

    private LibraryFacts FactsOf(string assembly) =>
        facts.TryGetValue(assembly, out var known)
            ? known
            : facts[assembly] = DriverKeywords.FactsOf(reader.Program.Assemblies.Open(assembly));
}
