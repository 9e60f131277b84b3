using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akin.Files;
using Orleans.Connections.Security;

namespace Akin.Cluster;

/// <summary>Mutual TLS. Only peers with a certificate signed by the cluster's own authority are accepted.</summary>
internal sealed class Credentials
{
    private readonly X509Certificate2 _own;
    private readonly X509Certificate2 _authority;

    private Credentials(X509Certificate2 own, X509Certificate2 authority) => (_own, _authority) = (own, authority);

    /// <param name="certificate">A PEM file with a certificate and its private key.</param>
    /// <param name="authority">A PEM file with the certificate that signed it.</param>
    /// <exception cref="InputException">One of them cannot be used.</exception>
    public static Credentials Read(string certificate, string authority)
    {
        var credentials = new Credentials(
            ReadPem(certificate, "a certificate and its unencrypted private key", WithKey),
            ReadPem(authority, "a certificate", pem => X509Certificate2.CreateFromPem(pem)));
        return credentials.ValidationError(credentials._own) is { } error
            ? throw new InputException(certificate, $"The authority in {authority} does not vouch for this: {error}.")
            : credentials;
    }

    internal void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = _own;
        tls.ClientCertificateMode = tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (peer, _, _) => ValidationError(peer) is null;

        // Workers are known by address, so no name is checked, but the handshake needs one.
        tls.OnAuthenticateAsClient = (_, handshake) => handshake.TargetHost = "akin";
    }

    private static X509Certificate2 ReadPem(string path, string content, Func<string, X509Certificate2> parse)
    {
        using var file = TextFile.Open(path);
        using TextReader reader = file.Read();
        try
        {
            return parse(reader.ReadToEnd());
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw new InputException(path, $"This is not a PEM file with {content}.", inner: failure);
        }
    }

    // Windows cannot use a key from PEM for TLS, but can once it has been through PKCS #12.
    private static X509Certificate2 WithKey(string pem)
    {
        using var parsed = X509Certificate2.CreateFromPem(pem, pem);
        return X509CertificateLoader.LoadPkcs12(parsed.Export(X509ContentType.Pkcs12), null);
    }

    private string? ValidationError(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(_authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate)
            ? null
            : string.Join("; ", chain.ChainStatus.Select(status => status.StatusInformation.Trim().TrimEnd('.')));
    }
}
