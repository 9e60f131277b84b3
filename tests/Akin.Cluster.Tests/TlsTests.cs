using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace Akin.Cluster.Tests;

/// <summary>With certificates that the manual's own commands make.</summary>
public sealed class TlsTests : ClusterTests
{
    private string[] Matrix => ["matrix", Sequences("a.txt", 40, 50), Sequences("b.txt", 500, 50), "--metric", "cyclic"];

    [Fact]
    public void Only_holders_of_the_authoritys_certificates_take_part()
    {
        (string[] ours, string[] theirs) = (Certify("ours"), Certify("theirs"));
        Child[] workers = [Cluster.AddWorker(ours), Cluster.AddWorker(ours)];
        Child run = Cluster.Start([.. Matrix, "--algorithm", "maes", .. ours]);
        Assert.Equal(Locally(Matrix), run.Finish());
        AssertWorked(run, workers);

        AssertRefused(Cluster.Start(Matrix), "needs --certificate and --authority");
        AssertRefused(Cluster.Start("worker"), "needs --certificate and --authority");
        AssertRefused(Cluster.StartWaiting(ClusterSettings.DefaultConnectSeconds, [.. Matrix, .. theirs]), "No worker answers.");
        AssertRefused(Cluster.Start([.. Matrix, .. theirs[..2], .. ours[2..]]), "does not vouch for this");
        AssertRefused(Cluster.Start([.. Matrix, "--certificate", ours[3], .. ours[2..]]), "unencrypted private key");
    }

    [Fact]
    public async Task A_worker_greets_no_client_that_lacks_a_certificate_of_its_authority()
    {
        (string[] ours, string[] theirs) = (Certify("ours"), Certify("theirs"));
        ClusterSettings settings = Settings with { Credentials = Credentials.Read(ours[1], ours[3]) };
        await using Worker worker = await Worker.StartAsync(settings, RunnerTests.Echoing, Cancellation);

        Assert.True(await IsGreeted(worker.Address, ours[1], ours[1]));
        Assert.False(await IsGreeted(worker.Address, ours[1], theirs[1]));
        Assert.False(await IsGreeted(worker.Address, ours[1], null));
    }

    // A silo sends its preamble to whoever has passed the handshake.
    private static async Task<bool> IsGreeted(IPEndPoint silo, string expected, string? shown)
    {
        using var client = new TcpClient();
        await client.ConnectAsync(silo, Cancellation);
        using var server = X509Certificate2.CreateFromPemFile(expected);
        using var stream = new SslStream(client.GetStream(), false, (_, certificate, _, _) => server.Equals(certificate));
        try
        {
            X509CertificateCollection own = shown is null ? [] : [X509Certificate2.CreateFromPemFile(shown)];
            await stream.AuthenticateAsClientAsync(new() { TargetHost = "akin", ClientCertificates = own }, Cancellation);
            return await stream.ReadAsync(new byte[1], Cancellation) > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>The flags for a machine of a new authority.</summary>
    private string[] Certify(string folder)
    {
        SharedData.Require(Programs.Find("openssl") is not null, "openssl is not installed.");
        string manual = File.ReadAllText(Path.Join(SharedData.Checkout, "docs", "cluster.md"));
        string commands = Regex.Match(manual, "```sh\n(openssl[^`]*)```").Groups[1].Value;
        (string certificate, string authority) = (Scratch[$"{folder}/machine.pem"], Scratch[$"{folder}/authority.pem"]);
        using var shell = new Child("sh", "-ec", $"cd \"$0\"\n{commands}", Scratch[folder]);
        shell.Finish();
        return ["--certificate", certificate, "--authority", authority];
    }
}
