#version 330 core
#include "frame.glsl"

uniform sampler2D albedo;
uniform vec3 emission;

in vec3 at;
in vec3 outwards;
in vec2 uv;
out vec4 color;

void main()
{
    vec3 surface = texture(albedo, uv, -1.0).rgb, normal = normalize(outwards);
    float sunlit = smoothstep(-0.25, 0.9, dot(normal, ToSun)), edge = 1.0 - abs(dot(normal, normalize(eye - at)));
    vec3 ambient = mix(vec3(0.16, 0.1, 0.1), SkyLight * 1.3 + vec3(0.12, 0.05, 0.0), 0.5 + 0.5 * normal.y) * (0.55 + 0.45 * smoothstep(0.0, 0.7, at.y));
    vec3 light = ambient + SunLight * sunlit + lamplight(at, normal, 0.1);
    vec3 sheen = (SunLight * sunlit * 0.45 + SkyLight * 0.4 * max(normal.y, 0.0)) * edge * edge * edge;
    color = vec4(mix(develop(surface * surface * light + sheen, haziness(at)).rgb, surface, emission), 1.0);
}
