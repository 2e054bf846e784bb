#pragma once

#include "render/base/Names.h"

namespace claylight {

/// What the sculpt is compared with. The mirrors are along the file's own axes.
enum class Baseline { EarlierSave, File, MirrorX, MirrorY, MirrorZ };
enum class ChangeView { Map, Divider };

inline constexpr Names<Baseline, 5> baselineNames{{{Baseline::EarlierSave, "earlier_save"},
                                                   {Baseline::File, "file"},
                                                   {Baseline::MirrorX, "mirror_x"},
                                                   {Baseline::MirrorY, "mirror_y"},
                                                   {Baseline::MirrorZ, "mirror_z"}}};
inline constexpr Names<ChangeView, 2> changeViewNames{{{ChangeView::Map, "map"}, {ChangeView::Divider, "divider"}}};

/// How the artist last asked what has changed.
struct ChangeSettings {
    Baseline baseline = Baseline::EarlierSave;
    /// Absolute, for Baseline::File.
    QString path{};
    ChangeView view = ChangeView::Map;
    /// The distance that gets the strongest colour, in the file's units; 0 chooses one.
    float range = 0;

    bool isMirror() const { return baseline >= Baseline::MirrorX; }
    bool operator==(const ChangeSettings&) const = default;
};

}  // namespace claylight
