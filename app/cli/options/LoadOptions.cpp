#include "app/cli/options/LoadOptions.h"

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

LoadOptions readLoadOptions(const Arguments& arguments)
{
    LoadOptions options;
    options.up = arguments.choice("up", upAxisNames);
    options.colorSpace = arguments.choice("input-colors", colorSpaceNames);
    options.colorSet = arguments.text("color-set");
    options.normals = arguments.choice("normals", normalSourceNames);
    options.entry = arguments.text("entry");
    return options;
}

}  // namespace claylight
