using System.ComponentModel.DataAnnotations;

namespace Shop;

internal enum Security
{
    None,
    StartTls,
}

internal sealed class SmtpOptions
{
    [Required]
    public string? Host { get; set; }

    [Range(1, 65535)]
    public int Port { get; set; } = 25;

    public Security Security { get; set; }

    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(30);

    [Required]
    public string? Password { get; set; }
}
