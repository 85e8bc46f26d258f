using System.Diagnostics;
using System.Net.Sockets;

namespace AssetPipeline.Tests.Compiler.Cache;

/// <summary>nginx with WebDAV, set up as docs/caching.md shows, on loopback and in a folder of its own.</summary>
internal sealed class Nginx : IDisposable
{
    public const string Token = "s3cret-t0ken";

    private readonly ScratchFolder folder = new();
    private readonly Process process;

    public Nginx()
    {
        System.Net.EndPoint address;
        using (Socket free = MockServer.Down())
        {
            address = free.LocalEndPoint;
        }

        Url = $"http://{address}/assets/";
        Directory.CreateDirectory(folder.PathOf("www"));
        string configuration = folder.Write("nginx.conf", $$"""
            daemon off; master_process off; pid pid; events {}
            http {
              access_log off;
              client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp; uwsgi_temp_path temp; scgi_temp_path temp;
              server {
                listen {{address}};
                location /assets/ {
                  root www;
                  dav_methods PUT;
                  create_full_put_path on;
                  client_max_body_size 512m;
                  if ($http_authorization != "Bearer {{Token}}") { return 401; }
                }
              }
            }
            """);
        process = new Command(
            File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx", "-p", folder.Root, "-c", configuration, "-e", "stderr").Start();

        // It writes this file once it listens.
        SpinWait.SpinUntil(() => process.HasExited || File.Exists(folder.PathOf("pid")), TimeSpan.FromMinutes(1));
        if (process.HasExited)
        {
            throw new InvalidOperationException(process.StandardError.ReadToEnd());
        }
    }

    public string Url { get; }

    public string[] Entries => Directory.GetFiles(folder.PathOf("www"), "*", SearchOption.AllDirectories);

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Dispose();
    }
}
