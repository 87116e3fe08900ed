"""Compiles the C header and the C# class with warnings as errors, and runs programs that print their tables."""

from functools import partial

from art import ANIMATIONS
from harness import CLOCKWISE, COUNTER_CLOCKWISE, Check, run, same

C_PROGRAM = r"""
#include <stdio.h>
#include "page.h"
#include "page.h"
int main(void) {
    const page_animation *walk = &page_animations[PAGE_ANIMATION_WALK];
    int i;
    printf("%s\n", page_sprites[PAGE_SPRITE_1UP].name);
    for (i = walk->first_frame; i < walk->first_frame + walk->frame_count; i++)
        printf("%s=%g ", page_sprites[page_frames[i].sprite].name, page_frames[i].milliseconds);
    for (i = 0; i < PAGE_NUM_SPRITES; i++) {
        const page_sprite *s = &page_sprites[i];
        printf("\n%s|%s|%d %d %d %d %d %d %d %d %d", s->name, page_pages[s->page].image, s->x, s->y,
               s->width, s->height, s->rotation, s->offset_x, s->offset_y, s->canvas_width, s->canvas_height);
    }
    return 0;
}
"""

CSHARP_PROJECT = """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup>
<OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><LangVersion>7.3</LangVersion>
<TreatWarningsAsErrors>true</TreatWarningsAsErrors><NuGetAudit>false</NuGetAudit><UseAppHost>false</UseAppHost>
<InvariantGlobalization>true</InvariantGlobalization></PropertyGroup></Project>
"""

CSHARP_PROGRAM = r"""
using System;
using static Sprat.PageSheet;
static class Program {
    static void Main() {
        Console.OutputEncoding = new System.Text.UTF8Encoding(false);
        Console.WriteLine(Get(SpriteId._1up).Name);
        var walk = Get(AnimationId.Walk);
        for (int i = 0; i < walk.Frames.Length; i++)
            Console.Write($"{Get(walk.Frames[i]).Name}={walk.Durations[i]} ");
        foreach (var s in Sprites)
            Console.Write($"\n{s.Name}|{Pages[s.PageIndex].Image}|{s.X} {s.Y} {s.Width} {s.Height} {s.Rotation} "
                + $"{s.OffsetX} {s.OffsetY} {s.CanvasWidth} {s.CanvasHeight}");
    }
}
"""


def check_table(case, printed):
    by_name, walk, *rows = printed.split("\n")
    same(by_name, "1up", "the sprite that an identifier names")
    same(walk.split(), [f"{frame}={ANIMATIONS[0].duration(frame):g}" for frame in ANIMATIONS[0].frames], "the walk")
    cells = [(name, page, list(map(int, rest.split()))) for name, page, rest in (row.split("|") for row in rows)]
    case.compare_all((name, case.cut(page, *numbers[:5], numbers[5:7], numbers[7:])) for name, page, numbers in cells)


def c_header(compiler, case):
    case.pack(CLOCKWISE).convert("c-header")
    (case.folder / "main.c").write_text(C_PROGRAM)
    run([*compiler, "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-o", "main"], case.folder)
    check_table(case, run([case.folder / "main"], case.folder))


def csharp(case):
    case.pack(COUNTER_CLOCKWISE).convert("csharp")
    (case.folder / "Main.csproj").write_text(CSHARP_PROJECT)
    (case.folder / "Program.cs").write_text(CSHARP_PROGRAM)
    run(["dotnet", "build", "--disable-build-servers", "-o", "out"], case.folder)
    check_table(case, run(["dotnet", "out/Main.dll"], case.folder))


CHECKS = [
    Check("c-header, compiled as C89", partial(c_header, ["gcc", "-std=c89"])),
    Check("c-header, compiled as C++11", partial(c_header, ["g++", "-x", "c++", "-std=c++11"])),
    Check("csharp, compiled as C# 7.3", csharp),
]
