namespace AssetPipeline.Tests.Generators;

/// <summary>Shaders in the styles that people write.</summary>
internal static class Samples
{
    public const string Common = """
        #ifndef __COMMON_GLSL__
        #define __COMMON_GLSL__
        #ifdef __cplusplus
        #include <glm/glm.hpp>
        namespace gpu { using mat4 = glm::mat4; template<class T> T* at(char c = '{');
        #endif
        #ifndef LIGHTS
        #  define LIGHTS 2 /* a default,
                              unless the project sets it */
        #endif
        #define SQUARE(x) ((x) * (x))
        #define SAMPLER(name) \
            uniform sampler2D name##Map
        uniform Camera { mat4 viewProjection; vec3 eye; float time; mat3 normalMatrix; bool orthographic; };
        #endif
        """;

    public const string Vertex = """
        #version 330 core
        #include "common.glsl"
        layout (location = 1) in vec3 a_position;
        in mat3 tangentFrame;
        in vec2 uv;
        uniform mat4 model = mat4(1.0);
        out Surface { vec2 uv; } surface;
        invariant gl_Position;
        void main(void) { surface.uv = uv + tangentFrame[0].xy; gl_Position = viewProjection * model * vec4(a_position, 1.); };
        """;

    public const string Fragment = """
        #version 330 core
        #extension GL_ARB_texture_gather : enable
        #pragma optimize(on)
        #include "common.glsl"
        #include "../Shaders/./common.glsl"
        precision mediump float;
        const int Radius = 1, Taps = SQUARE(2 * Radius + 1);
        struct Falloff { float linear, quadratic; };
        struct PointLight { vec3 diffuse; Falloff falloff; };
        uniform PointLight pointLights[LIGHTS];
        uniform highp float kernel[Taps], gain = .5e+1f;
        uniform vec2[] offsets = vec2[](vec2(0, 1), vec2(1, 0));
        uniform samplerCube sky;
        SAMPLER(albedo);
        in Surface { vec2 uv; } surface;
        out vec4 color;
        vec3 shade(const in PointLight light, out float sample[2]);
        void main() { float s[2]; color = texture(albedoMap, surface.uv) * vec4(shade(pointLights[1], s), gain); }
        vec3 shade(const in PointLight light, out float sample[2]) { return light.diffuse * kernel[0]; }
        """;

    public const string Compute = """
        #version 430
        #include "common.glsl"
        layout(local_size_x = 8 * 8) in;
        layout(std430) buffer;
        struct Particle { vec3 position; float life; vec2 spin[2]; };
        layout(binding = 1) restrict buffer Particles { Particle particles[]; };
        buffer Trail { uint count; vec3 points[]; } trail;
        layout(row_major) uniform Wind { mat2 swirl; float gusts[3]; } winds[2];
        layout(rgba8, binding = 0) writeonly uniform image2D target;
        layout(binding = 0) uniform atomic_uint alive;
        shared float partial[gl_WorkGroupSize.x];
        void main() { particles[0].life = time + winds[1].gusts[2]; trail.count = 1u; }
        """;

    public static Game AddTo(Game game) => game
        .Texture("Assets/Maps/valley.png").Texture("Assets/Maps/maps.png").Texture("Assets/2d/hero & co.png")
        .File("Shaders/common.glsl", Common)
        .Program("Shaders/lit", ("vert", Vertex), ("frag", Fragment))
        .Program("Shaders/particles", ("comp", Compute));
}
