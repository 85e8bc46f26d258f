#version 330 core
#include "frame.glsl"
#include "plan.glsl"

// Two quilts with one recipe, so the normals lie on their pebbles.
uniform sampler2D albedo;
uniform sampler2D normals;

in vec3 at;
out vec4 color;

const float TexelsPerUnit = 72.0;

void main()
{
#ifdef UNDER_GRASS
    vec3 pebbles = vec3(0.4), bump = vec3(0.0, 0.0, 1.0);
#else
    // The ground is seen at a low angle, so the level that suits its depth would blur its width.
    vec2 uv = at.xz * TexelsPerUnit / vec2(textureSize(albedo, 0));
    vec3 pebbles = textureLod(albedo, uv, 0.0).rgb, bump = textureLod(normals, uv, 0.0).xyz * 2.0 - 1.0;
#endif
    vec3 normal = vec3(bump.x, bump.z, -bump.y), here = planAt(at);
    if (here.b + (pebbles.r - 0.4) * 0.3 < 0.5)
    {
        discard;
    }

    vec3 moss = vec3(0.11, 0.22, 0.18) * (1.0 - 0.45 * smoothstep(2.8, 5.0, at.z)), gravel = mix(pebbles, vec3(0.62, 0.52, 0.48), 0.4);
    vec3 surface = mix(moss, gravel, here.r) * (0.55 + 0.45 * smoothstep(0.5, 0.65, here.b));
    float open = 0.3 + 0.7 * smoothstep(0.2, 0.6, distance(at, mouse));
    vec3 light = SkyLight * (0.7 + 0.3 * here.g) + SunLight * (0.8 * here.g * max(dot(normal, ToSun), 0.0)) + lamplight(at, normal, 0.3);
    color = develop(surface * surface * light * open, haziness(at));
}
