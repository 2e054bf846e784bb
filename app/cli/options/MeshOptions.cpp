#include "app/cli/options/MeshOptions.h"

namespace claylight {

void addLoadOptions(Arguments& arguments)
{
    arguments.addOption("up", listNames(upAxisNames),
                        Text::tr("The up axis. Default: y; z for STL; or what the file declares"));
    arguments.addOption("input-colors", listNames(colorSpaceNames),
                        Text::tr("How to read vertex colours. Default: linear for glTF, else srgb"));
    arguments.addOption("color-set", "NAME",
                        Text::tr("Which of a file's colour sets is the paint: its name, or its number from 0"));
    arguments.addOption("normals", listNames(normalSourceNames),
                        Text::tr("Shade and bake with computed normals (default), or with the file's own"));
    arguments.addOption("entry", "NAME", Text::tr("Which mesh to open, where a ZIP archive holds several"));
}

LoadOptions readLoadOptions(const Arguments& arguments, LoadOptions options)
{
    if (arguments.has("up"))
        options.up = arguments.choice("up", upAxisNames, UpAxis::Y);
    if (arguments.has("input-colors"))
        options.colorSpace = arguments.choice("input-colors", colorSpaceNames, ColorSpace::Srgb);
    if (arguments.has("color-set"))
        options.colorSet = arguments.text("color-set");
    if (arguments.has("normals"))
        options.normals = arguments.choice("normals", normalSourceNames, NormalSource::Computed);
    if (arguments.has("entry"))
        options.entry = arguments.text("entry");
    return options;
}

}  // namespace claylight
