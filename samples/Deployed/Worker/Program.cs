var builder = Host.CreateApplicationBuilder(args);
var interval = builder.Configuration.GetValue<TimeSpan>("Outbox:Interval");
Console.WriteLine($"Emptying the outbox every {interval}");
builder.Build().Run();
