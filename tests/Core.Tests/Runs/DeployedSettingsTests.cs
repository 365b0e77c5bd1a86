using System.Text;

namespace SchemaBuildTasks.Tests.Runs;

/// <summary>A deployment's variables and arguments are layers, and every rule judges them.</summary>
public sealed class DeployedSettingsTests
{
    private const string Bound = """services.AddOptions<Smtp>().BindConfiguration("Smtp").ValidateDataAnnotations().ValidateOnStart();""";
    private const string Host = """{"Smtp": {"Host": "mail"}}""";
    private const string Service = "services:\n  api:\n    build: .\n";
    private const string Variables = Service + "    environment:\n      ";
    private const string Pod = "apiVersion: v1\nkind: Pod\nmetadata: {name: shop}\nspec:\n  containers:\n";

    [Theory]
    [InlineData("Smtp__Port: «x", "warning SBT3001")]
    [InlineData("SMTP__PORT: «70000", "warning SBT3005")]
    [InlineData("Smtp__Host: «\"\"", "warning SBT3020")]
    [InlineData("Logging__LogLevel__Default: «Loud", "warning SBT3004")]
    [InlineData("ASPNETCORE_URLS: «0.0.0.0:80", "warning SBT3021")]
    [InlineData("«Smtp_Port: 25", "warning SBT3031")]
    [InlineData("«SMPT__PORT: 25", "warning SBT3031")]
    [InlineData("«Smtp__Timeotu: ${WAIT}", "warning SBT3031")]
    [InlineData("«ASPNETCORE_Smtp__Host: relay", "warning SBT3033")]
    [InlineData("ASPNETCORE_ENVIRONMENT: «staging", "warning SBT3034")]
    [InlineData("ASPNETCORE_ENVIRONMENT: «Stagign", "warning SBT3034")]
    [InlineData("«ASPNETCORE_ENVIROMENT: Staging", "warning SBT3034")]
    [InlineData("«ASPNETCORE_ENVIROMENT: Development", "warning SBT3034")]
    [InlineData("ASPNETCORE_URLS: «http://localhost:8080", "warning SBT3036")]
    public void A_found_service_only_warns(string variable, string expected)
    {
        const string Others =
            "\n      PORT: 80\n      TZ: UTC\n      OTEL_SERVICE_NAME: a\n      SMTP_DEBUG: 1\n      Smtp__Security: ${MODE}\n";
        using var app = Composed(Variables + variable + Others).File("appsettings.Staging.json", "{}");
        app.Expect(expected);
        app.With("SchemaFindDeployments", "false").Project.Write("compose.yaml", (Variables + variable).Replace("«", ""));
        app.Expect();
    }

    [Fact]
    public void A_variable_that_another_is_made_from_is_no_slip()
    {
        const string Env =
            "    - name: api\n      env:\n        - {name: SMTP_PORT, value: '1'}\n        - {name: A, value: $(SMTP_PORT)}\n";
        using var app = Declared("pod.yaml", Pod + Env + "        - {name: «SMTP_HOST, value: a}\n");
        Assert.Contains("\"Smtp__Host\"", app.Expect("warning SBT3031").Text);
    }

    [Fact]
    public void Arguments_win_over_variables_and_a_profiles_address_is_reported_once()
    {
        using var app = new ProgramProject(Bound).Settings(Host).File("Properties/launchSettings.json", """
            {"profiles": {"a": {"commandName": "Project", "commandLineArgs": "run --Smtp:Port 25 /Smtp:Timeout=«x",
              "environmentVariables": {"Smtp__Port": "replaced", "Kestrel__Endpoints__A__Url": "http://*:1", "ASPNETCORE_URLS": «"5000"}}}}
            """);
        Assert.Equal(2, app.Build().Diagnostics.Count);
    }

    [Fact]
    public void A_variable_loses_to_a_file_that_is_added_later()
    {
        using var app = Composed(Variables + "«Smtp__Host: relay\n      Smtp__Port: 1\n", """config.AddJsonFile("appsettings.json");""");
        Assert.Contains("appsettings.json", app.Expect("warning SBT3033").Text);
    }

    [Fact]
    public void A_variable_needs_the_programs_prefix()
    {
        const string Sources = """config.Sources.Clear(); config.AddJsonFile("appsettings.json").AddEnvironmentVariables("SHOP_");""";
        using var app = Composed(Variables + "«Smtp__Timeout: x\n      SHOP_Smtp__Port: «x\n", Sources);
        Assert.Contains("\"SHOP_Smtp__Timeout\"", app.Expect("warning SBT3031", "warning SBT3001").Text);
    }

    [Theory]
    [InlineData("    ports: [«\"5000:80\"]\n", "warning SBT3036")]
    [InlineData("    ports: [\"5000:80\", 8080]\n")]
    [InlineData("    ports: [80]\n    environment: {ASPNETCORE_HTTP_PORTS: 80}\n")]
    [InlineData("    ports: [80]\n    environment: {ASPNETCORE_URLS: \"${URLS}\"}\n")]
    [InlineData("    ports: [«80]\n    environment: {Urls: \"http://+:80\", Kestrel__Endpoints__A__Url: \"http://*:81\"}\n",
        "warning SBT3036")]
    public void A_published_port_is_one_that_the_server_listens_on(string lines, params string[] expected)
    {
        using var app = Composed(Service + lines);
        app.Expect(expected);
    }

    [Fact]
    public void A_declared_deployment_gives_errors_and_names_what_nothing_reads()
    {
        using var app = Declared("prod.env", "Smtp__Port=«0\n«Smtp__Relay=a\nOther__Relay=a\n");
        app.Expect("error SBT3005", "warning SBT3032");
    }

    [Theory]
    [InlineData("{}", "«TZ=UTC", "", "", "error SBT3002")]
    [InlineData("""{"Smtp": {"Host": ""}}""", "«TZ=UTC", "", "", "error SBT3002")]
    [InlineData("{}", "Smtp__Host=${HOST}", "", "")]
    [InlineData("{}", "TZ=UTC", "Smtp:Host", "")]
    [InlineData("{}", "TZ=UTC", "", """config.AddIniFile("a.ini");""")]
    [InlineData("{}", "TZ=UTC", "", """config.AddJsonFile("/run/secrets/a.json");""")]
    [InlineData("{}", "Smtp__Host=a\nSQLCONNSTR_Db=b", "", """_ = config.GetRequiredSection("ConnectionStrings:Db");""")]
    public void A_declared_deployment_sets_each_needed_key(string settings, string env, string supplied, string code,
        params string[] expected)
    {
        using var app = new ProgramProject(code + Bound).Settings(settings);
        app.Project.Write("prod.env", env).Add("SchemaDeployment", "prod.env", "Supplied=" + supplied);
        Assert.All(app.Expect(expected).Diagnostics, found => Assert.Contains("Smtp__Host", found.Message));
    }

    [Fact]
    public void A_strict_build_takes_a_declared_deployments_word_for_its_environment()
    {
        using var app = Declared("prod.env", "Smtp__Host=a\nSmtp__Port=«x").Settings("{}").With("SchemaStrict", "true");
        app.Expect("error SBT3001");
    }

    [Fact]
    public void A_program_with_no_settings_file_is_checked_and_edits_are_noticed()
    {
        using var app = new ProgramProject(Bound);
        app.Expect();
        app.Project.Write("Dockerfile", "FROM a\nENTRYPOINT dotnet App.dll\n").Write("compose.yaml", Variables + "Smtp__Port: «x\n");
        app.With("AssemblyName", "App").Expect("warning SBT3001");
        Assert.Contains("compose.yaml", File.ReadAllText(app.Project.Folder["obj/debug/inputs.txt"]));
        File.Delete(app.Project.Folder["compose.yaml"]);
        Assert.Empty(app.Build().Diagnostics);
    }

    [Theory]
    [InlineData("Smtp__Timeout")]
    [InlineData("Smtp__Security")]
    [InlineData("Logging__LogLevel__Default")]
    [InlineData("ASPNETCORE_URLS")]
    [InlineData("Kestrel__Endpoints__A__Url")]
    public void No_output_shows_a_value_of_a_Secret(string name)
    {
        var secret = $"---\napiVersion: v1\nkind: Secret\nmetadata: {{name: s}}\nstringData: {{{name}: hunter2}}\n";
        using var app = Declared("pod.yaml", Pod + "    - name: api\n      envFrom: [{secretRef: {name: s}}]\n" + secret);
        var built = app.With("SchemaErrorLog", "obj/log.sarif").Build();
        var state = Directory.GetFiles(app.Project.Folder["obj"], "*", SearchOption.AllDirectories).Select(File.ReadAllBytes);
        Assert.Single(built.Diagnostics);
        Assert.DoesNotContain("hunter2", built.Text + built.Log + string.Concat(state.Select(Encoding.UTF8.GetString)));
    }

    [Fact]
    public void A_comment_or_a_baseline_accepts_a_finding_in_a_deployment()
    {
        using var app = Declared("prod.env", "# schema-ignore SBT3001\nSmtp__Port=x\nSmtp__Timeout=«x\n");
        app.Expect("error SBT3008");
        app.Project.Write("prod.env", "# schema-ignore SBT3001\nSmtp__Port=x\nSmtp__Timeout=x\n");
        app.Project.Write("schemas.baseline.json",
            """{"version": 1, "entries": [{"file": "prod.env", "code": "SBT3008", "path": "Smtp.Timeout"}]}""");
        app.With("SchemaStrict", "true").Expect();
    }

    [Fact]
    public void A_declared_schema_judges_variables_too()
    {
        using var app = new ProgramProject("");
        app.Project.Write("port.schema.json", TestProject.Port).Write("appsettings.json", """{"Web": {"port": 1}}""");
        app.Project.Data("appsettings.json", "Schema=port.schema.json", "Section=Web").Write("a.env", "WEB__PORT=«x")
            .Add("SchemaDeployment", "a.env");
        app.Expect("error SBT3001");
    }

    [Fact]
    public void A_library_is_told_that_it_has_no_deployment()
    {
        using var project = new TestProject();
        project.Write("a.env", "A=1").Add("SchemaDeployment", "a.env").Expect("warning SBT4105");
    }

    [Theory]
    [InlineData("""{«"Admins": ["c"]}""", "warning SBT3035")]
    [InlineData("""{«"Admins": []}""", "warning SBT3035")]
    [InlineData("""{«"Admins": "c"}""", "warning SBT3035")]
    [InlineData("""{"Admins": ["c", "d"], "Unread": ["c"]}""")]
    [InlineData("""{"Admins": {"0": "c"}}""")]
    public void A_shorter_list_keeps_the_tail_of_the_one_below(string production, params string[] expected)
    {
        using var app = new ProgramProject("""config.GetSection("Admins").Get<string[]>();""");
        app.Settings("""{"Admins": ["a", "b"], "Unread": ["a", "b"]}""").File("appsettings.Production.json", production).Expect(expected);
    }

    [Theory]
    [InlineData("{}", Host, """{«"Smtp": {"Port": 1}}""", "warning SBT3002")]
    [InlineData("{}", Host, "{}")]
    [InlineData("""{«"Smtp": {"Port": 1}}""", "{}", """{"Smtp": {"Port": 2}}""", "warning SBT3002")]
    [InlineData("""{"Smtp": {"Port": 1}}""", Host, "{}")]
    public void A_needed_key_is_missed_where_it_looks_forgotten(string all, string staging, string production, params string[] expected)
    {
        using var app = new ProgramProject(Bound).Settings(all);
        app.File("appsettings.Staging.json", staging).File("appsettings.Production.json", production).Expect(expected);
    }

    [Fact]
    public void A_baselines_entry_for_a_missing_key_is_unused_only_when_no_run_would_find_it()
    {
        using var app = new ProgramProject(Bound).Settings("""{"Smtp": {}}""").File("appsettings.Staging.json", Host);
        app.Project.Write("schemas.baseline.json", """
            {"version": 1, "entries": [{"file": "appsettings.json", "code": "SBT3002", "path": "Smtp.Host"}]}
            """);
        Assert.DoesNotContain("SBT4011", app.Expect().Log);
        Assert.Contains("SBT4011", app.Settings(Host).Expect().Log);
    }

    [Fact]
    public void A_worker_does_not_read_the_web_hosts_environment()
    {
        using var code = new CompiledCode("Host.CreateApplicationBuilder(args).Build().Run();");
        using var tool = new Cli.CommandLine();
        File.Copy(code.File, tool.Folder["App.dll"]);
        tool.Write("appsettings.Staging.json", "{}").Write("a.env", "ASPNETCORE_ENVIRONMENT=Staging");
        Assert.Matches("SBT3034.*DOTNET_ENVIRONMENT", tool.Run("check --program App.dll --deployment a.env").Output);
    }

    [Fact]
    public void A_file_whose_name_is_a_slip_for_an_environments_is_not_loaded()
    {
        using var app =
            new ProgramProject(Bound).Settings(Host).File("appsettings.Prodution.json", "«{}").File("appsettings.QA.json", "{}");
        Assert.Contains("appsettings.Production.json", app.Expect("warning SBT3024").Text);
    }

    private static ProgramProject Composed(string compose, string code = "")
    {
        var app = new ProgramProject(code + Bound).Settings(Host).With("AssemblyName", "App");
        app.Project.Write("Dockerfile", "FROM mcr.microsoft.com/dotnet/aspnet:10.0\nENTRYPOINT [\"dotnet\", \"App.dll\"]\n");
        app.Project.Write("compose.yaml", compose);
        return app;
    }

    private static ProgramProject Declared(string name, string text)
    {
        var app = new ProgramProject(Bound).Settings(Host);
        app.Project.Write(name, text).Add("SchemaDeployment", name);
        return app;
    }
}
