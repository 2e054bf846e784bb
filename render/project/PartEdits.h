#pragma once

#include "render/project/Project.h"
#include "render/scene/Parts.h"

#include <functional>

namespace claylight {

// A PartIndex here is a part of what sceneWith() gives: its item is the file's place in the project.

using PartEdit = std::function<void(PartState&)>;

/// Where a layer's mesh stands in for the file's, the edit reaches the file's part of the same name, if it has one.
void editParts(Project& project, const std::vector<PartIndex>& parts, const PartEdit& edit);
/// Edits every part that has not been removed.
void editAllParts(Project& project, const PartEdit& edit);

/// Selects these parts and no others.
void selectParts(Project& project, const std::vector<PartIndex>& parts);

/// Gives those parts the matcap, under the tints that they have; null gives them the look's again. Other parts with a
/// matcap from the same source get this copy too, so that only one is held.
void givePartMatcap(Project& project, const std::vector<PartIndex>& parts, const MatcapPtr& matcap);

}  // namespace claylight
