using SchemaBuildTasks.Files;
using SchemaBuildTasks.Runs;
using SchemaBuildTasks.Tasks;

// The same run as inside MSBuild, for hosts that cannot load it.
if (args is not [var requestFile, var resultFile])
{
    Console.Error.WriteLine("The SchemaBuildTasks task starts this program with a request file and a result file.");
    return 2;
}

var request = RunRequest.FromBytes(File.ReadAllBytes(requestFile));
var host = new RunHost(new ItemLocator(request.Settings.Include).Locate);
AtomicFile.Write(resultFile, RunMessage.ToBytes(Run.Execute(request, host)));

// A thread that a custom resolver left running must not keep the build waiting.
Environment.Exit(0);
return 0;
