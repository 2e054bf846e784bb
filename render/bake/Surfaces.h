#pragma once

// The earlier place of this header.
#include "render/scene/Surfaces.h"
