#pragma once

#include "render/base/Names.h"
#include "render/scene/Scene.h"

#include <optional>

namespace claylight {

/// How the numbers in a file stand for colours.
enum class ColorSpace { Srgb, Linear };
inline constexpr Names<ColorSpace, 2> colorSpaceNames{{{ColorSpace::Srgb, "srgb"}, {ColorSpace::Linear, "linear"}}};
inline constexpr Names<UpAxis, 2> upAxisNames{{{UpAxis::Y, "y"}, {UpAxis::Z, "z"}}};
inline constexpr Names<NormalSource, 2> normalSourceNames{
    {{NormalSource::Computed, "computed"}, {NormalSource::File, "file"}}};

struct LoadOptions {
    /// Overrides the format's convention and whatever the file declares.
    std::optional<UpAxis> up;
    /// Overrides the colour space of vertex and face colours.
    std::optional<ColorSpace> colorSpace{};
    /// Which of the file's colour sets is the paint: its name, or its number from 0. Empty for the usual one.
    QString colorSet{};
    /// Which mesh of a ZIP archive to open. Empty for the likeliest.
    QString entry{};
    /// For shading and baking; unset is Computed. Exports have the file's own either way.
    std::optional<NormalSource> normals{};

    bool operator==(const LoadOptions&) const = default;
};

/// Reads any mesh format, with the materials and textures that it names. Each of the model's warnings starts with the
/// file's name. Callable from any thread. Throws Error or Cancelled.
ModelPtr loadModel(const QString& path, const LoadOptions& options = {}, const Progress& progress = {});

bool isArchivePath(const QString& path);
/// What LoadOptions::entry may be, the likeliest first. Throws Error, also if there is none.
QStringList meshesInArchive(const QString& path);

/// Lower case, without dots, the common ones first.
QStringList meshSuffixes();

}  // namespace claylight
