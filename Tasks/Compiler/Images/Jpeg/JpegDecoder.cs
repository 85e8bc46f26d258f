using static StbImageSharp.StbImage;

namespace AssetPipeline.Compiler.Images.Jpeg;

/// <summary>
/// Takes StbImageSharp through a file segment by segment. Left to itself, it stops at the first fault and returns what it
/// has, with uninitialised memory for the rest.
/// </summary>
internal sealed class JpegDecoder : IDisposable
{
    /// <summary>Encoders write about ten. Each costs a pass over the image, however few bytes it has.</summary>
    private const int MaxScans = 256;

    private readonly ImageBytes file;
    private readonly JpegBytes stream;
    private int begunComponents;

    public JpegDecoder(ImageBytes file)
    {
        this.file = file;
        stream = new JpegBytes(file.ReadAll());
        State = new stbi__jpeg { s = new stbi__context(stream) };
        stbi__setup_jpeg(State);
    }

    /// <summary>Holds a plane of native memory for each component.</summary>
    public stbi__jpeg State { get; }

    private bool HasFrame => State.s.img_n > 0;

    private bool AllBegun => HasFrame && begunComponents == (1 << State.s.img_n) - 1;

    public void DecodePlanes(CancellationToken cancellation)
    {
        // A sequential file is complete with its last component, whatever follows.
        for (int at = 2, scans = 0; State.progressive != 0 || !AllBegun;)
        {
            var segment = JpegSegment.At(file, at);
            stream.Confine(segment.Start, segment.End);
            at = segment.End;
            if (segment.Marker == JpegSegment.EndOfImage)
            {
                Check(AllBegun, "it ends without the data of every component");
                stbi__jpeg_finish(State);
                return;
            }

            if (segment.Marker == JpegSegment.Scan)
            {
                Check(++scans <= MaxScans, "it has too many scans");
                BeginScan();
                at = new JpegScan(State, file.ReadAll(), stream).Decode(at, cancellation);
            }
            else if (segment.IsFrame)
            {
                State.progressive = segment.Marker == JpegSegment.Progressive ? 1 : 0;
                Check(!HasFrame && stbi__process_frame_header(State, STBI__SCAN_load) != 0, "its frame header is invalid");
            }
            else if (segment.Marker is JpegSegment.HuffmanTables or JpegSegment.QuantizationTables or JpegSegment.RestartInterval)
            {
                Check(stbi__process_marker(State, segment.Marker) != 0 && stream.Remaining == 0, "one of its tables is invalid");
            }
            else
            {
                Check(segment.Marker >= JpegSegment.Jfif || segment.Start == segment.End, "it has an unknown marker");
            }
        }
    }

    public void Dispose()
    {
        stbi__cleanup_jpeg(State);
        stream.Dispose();
    }

    private static void Check(bool sound, string cause)
    {
        if (!sound)
        {
            throw ImageFault.Damaged(cause);
        }
    }

    private static unsafe bool IsDefined(ref stbi__huffman table) => table.size[0] != 0;

    private void BeginScan()
    {
        Check(HasFrame && stbi__process_scan_header(State) != 0, "a scan header is invalid");
        Check(State.progressive == 0 || (State.spec_start == 0 ? State.spec_end == 0 : State.scan_n == 1), "a scan header is invalid");
        bool first = State.spec_start == 0 && State.succ_high == 0;
        for (int i = 0; i < State.scan_n; i++)
        {
            int bit = 1 << State.order[i];
            ref stbi__jpeg.unnamed1 component = ref State.img_comp[State.order[i]];
            Check(first == ((begunComponents & bit) == 0), "its scans are out of order");
            Check(State.dequant[component.tq][0] != 0, "a quantisation table is missing");
            Check(
                (!first || IsDefined(ref State.huff_dc[component.hd]))
                    && (State.spec_end == 0 || IsDefined(ref State.huff_ac[component.ha])),
                "a Huffman table is missing");
            begunComponents |= bit;
        }
    }
}
