namespace AssetPipeline.Tests.Runtime.Shaders;

/// <summary>The ways in which a sampler gets from its uniform to a read.</summary>
public class SamplerRouteTests
{
    private const string At = "(uv * 0.31)";

    [Fact]
    public void Struct_members_and_array_elements_have_their_own_decoders() => SamplerCase.Check($$"""
        struct Layer { float weight; sampler2D maps[2]; };
        struct Material { sampler2D albedo; vec3 tint; Layer layer; };
        uniform Material material;
        const int LAST = 1;
        void main()
        {
            color = vec4(texture(material.albedo, {{At}}).r, texture(material.layer.maps[0], {{At}}).b, texture((material).layer.maps[LAST], {{At}}).r, material.layer.maps.length());
        }
        """);

    [Fact]
    public void A_read_inside_a_macro_is_rewritten() => SamplerCase.Check($$"""
        #define READ(s, p) texture((s), (p))
        #define MAP(name) name##Map
        #define ALBEDO READ(MAP(albedo), {{At}})
        uniform sampler2D albedoMap;
        void main() { color = ALBEDO; }
        """);

    [Fact]
    public void A_function_serves_samplers_with_different_codecs() => SamplerCase.Check($$"""
        uniform sampler2D a, b, c;
        float inner(float, sampler2D);
        float inner(float scale, vec2 p) { return scale * p.x; }
        float unused(sampler2D s) { return inner(1.0, s); }
        float outer(in sampler2D s) { return inner(1.0, s) + inner(0.0, uv); }
        void main() { color = vec4(outer(a), outer(b), inner(1.0, c), 1.0); }
        float inner(float scale, sampler2D a) { return scale * texture(a, {{At}}).r; }
        """);

    [Fact]
    public void Whole_structs_and_arrays_can_be_passed() => SamplerCase.Check($$"""
        struct Material { sampler2D maps[2]; };
        uniform Material materials[2];
        vec2 both(sampler2D maps[2]) { return vec2(texture(maps[0], {{At}}).r, texelFetch(maps[1], ivec2(gl_FragCoord.xy), 0).b); }
        vec2 shade(const Material m) { return both(m.maps); }
        void main() { color = vec4(shade(materials[1]), shade(materials[0])); }
        """);

    [Fact]
    public void A_loop_may_index_samplers_even_under_a_constant_of_the_same_name() => SamplerCase.Check(
        $$"""
        uniform sampler2D layers[3];
        const int i = 0;
        void main() { color = vec4(1); for (int i = 0; i < 3; i++) color[i] = textureOffset(layers[min(i, 2)], {{At}}, ivec2(1, 2)).r; }
        """,
        400);

    [Fact]
    public void Variables_may_share_a_name_with_a_sampler_or_start_like_ours() => SamplerCase.Check($$"""
        uniform sampler2D albedo;
        struct Surface { vec4 albedo; };
        float ap_read0(vec4 albedo) { return albedo.r; }
        void main()
        {
            { float ap_0_data = 1.0, albedo = 0.0; color = vec4(albedo * ap_0_data); }
            for (int albedo = 0; albedo < 1; albedo++) color += float(albedo);
            vec4 albedo = texture(albedo, {{At}});
            Surface surface = Surface(albedo);
            color += vec4(ap_read0(albedo), surface.albedo.gba);
        }
        """);

    [Fact]
    public void Decoders_follow_extensions_and_work_inside_the_drivers_conditionals() => SamplerCase.Check(
    [
        ("frag", $$"""
            #version 330 core
            #ifdef GL_ARB_texture_gather
            #extension GL_ARB_texture_gather : enable
            #endif
            uniform sampler2D s; in vec2 uv; out vec4 color;
            void main()
            {
            #ifdef GL_ARB_texture_gather
                color = textureGather(s, {{At}} + 0.003);
            #else
                color = texture(s, {{At}});
            #endif
            }
            """),
    ]);

    [Fact]
    public void An_older_version_is_raised_for_the_decoder() =>
        SamplerCase.Check($"uniform sampler2D s; void main() {{ color = texture(s, {At}); }}", 150);

    [Theory]
    [InlineData(
        "#ifdef GL_ARB_gpu_shader5\n#define READ(s) texture(s, uv * 0.31)\n#else\n#define READ(s) texture(s, uv * 0.31)\n#endif",
        "READ(b[0]) * READ(b[1])",
        "depends on the driver")]
    [InlineData(
        "#ifndef GL_NO_such\n#define BOTH texture(b[0], uv * 0.31) * texture(b[1], uv * 0.31)\n#endif", "BOTH", "depends on the driver")]
    [InlineData("int n = 0;", "texture(b[n++], uv * 0.31) * float(n) * texture(b[1], uv * 0.31)", "side effect")]
    [InlineData(
        "int n = 0; vec4 f(sampler2D s) { return texture(s, uv * 0.31); } vec4 g(sampler2D s) { return f(s); }",
        "g(b[n++]) * f(b[1])",
        "side effect")]
    public void A_use_that_cannot_be_rewritten_expands_only_its_own_textures(string before, string use, string reason)
    {
        IReadOnlyList<string> notes = SamplerCase.Check(
            $"uniform sampler2D a, b[2];\n{before}\nvoid main() {{ color = texture(a, {At}) * {use}; }}", 400, expanded: [1, 2]);

        Assert.NotEmpty(notes);
        Assert.All(notes, note => Assert.Matches($@"test\.frag\(\d+,\d+\): info AP4100: .*'b\[\d\]'.*{reason}", note));
    }
}
