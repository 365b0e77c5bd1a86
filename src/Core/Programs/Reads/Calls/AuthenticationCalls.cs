namespace SchemaBuildTasks.Programs;

/// <summary>The calls that add a scheme which reads its own section, and those that decide whether its authority must be HTTPS.</summary>
internal sealed class AuthenticationCalls(ProgramReader reader)
{
    public const string JwtBearer = "JWT bearer";
    public const string OpenIdConnect = "OpenID Connect";
    public const string Options = $"{Prefix}JwtBearer.JwtBearerOptions {Prefix}OpenIdConnect.OpenIdConnectOptions";

    private const string Prefix = Platform.Web + "Authentication.";
    private const string SetsRequirement = "set_RequireHttpsMetadata";
    private const int FirstToReadItsSection = 7;

    private bool hasMetRequirement;

    public static void AddTo(ProgramReader reader) => new AuthenticationCalls(reader).AddRows();

    private void AddRows()
    {
        AddScheme(JwtBearer, "JwtBearer", usualName: "Bearer");
        AddScheme(OpenIdConnect, "OpenIdConnect", usualName: "OpenIdConnect");
        reader.FollowOwnCallers(Options, SetsRequirement);
        reader.Calls.Add(Options, SetsRequirement, call =>
        {
            hasMetRequirement = true;
            return Excuse(when: call.Last.IsTrue != true);
        });
        reader.Calls.Add(Options, "set_Configuration set_ConfigurationManager", _ => Excuse(when: true));
        reader.Calls.Add(Options, "set_Authority set_MetadataAddress", _ => LookForUnreachedSetters());
    }

    private void AddScheme(string library, string handler, string usualName)
    {
        var (owner, method) = ($"{Platform.Injection}{handler}Extensions", "Add" + handler);
        reader.FollowOwnCallers(owner, method);
        reader.Calls.Add(owner, method, call =>
        {
            var name = call.ArgumentOf(TextCalls.Text) ?? new TextValue(usualName);
            if (TextValue.Whole(name) is not null && !(reader.Program.MajorVersionOf(Prefix + handler) < FirstToReadItsSection))
            {
                var section = new SectionValue(reader.Seen.Host, "Authentication:Schemes").Below(name);
                var hasOwnAddress = Sets("set_Authority") || Sets("set_MetadataAddress");
                reader.Seen.Add(new ObservedRead(section, ReadKind.Library, call.Site)
                {
                    Name = library,
                    Traits = hasOwnAddress ? ReadTraits.Customised : 0,
                });
            }

            LookForUnreachedSetters();
            return reader.Interpreter.PassOver(call);

            bool Sets(string setter) => reader.Program.Names(setter, Prefix + handler);
        });
    }

    /// <summary>
    /// Code that is not reached may well run, as a class does that a scan registers. This waits for the lambdas that are known so far.
    /// </summary>
    private AbstractValue? LookForUnreachedSetters()
    {
        var program = reader.Program;
        reader.Callbacks.Add(() => reader.Callbacks.Add(() => Excuse(
            when: (!hasMetRequirement && program.Names(SetsRequirement))
                || program.Names("set_Configuration", Prefix)
                || program.Names("set_ConfigurationManager", Prefix))));
        return null;
    }

    /// <summary>The call is then made as any other.</summary>
    private AbstractValue? Excuse(bool when)
    {
        reader.Seen.HostTraits |= when ? HostTraits.SetsRequireHttpsMetadata : 0;
        return null;
    }
}
