using Microsoft.Extensions.Options;
using Shop;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddOptions<SmtpOptions>().BindConfiguration("Smtp").ValidateDataAnnotations();

var app = builder.Build();
app.MapGet("/", (IOptions<SmtpOptions> smtp) => $"Receipts go through {smtp.Value.Host}:{smtp.Value.Port}");
app.Run();
