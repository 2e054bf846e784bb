#pragma once

#include <QString>

#include <vector>

namespace claylight {

struct EnvironmentSetting {
    QByteArray name;
    QByteArray value;

    bool operator==(const EnvironmentSetting&) const = default;
};

/// The settings that send OpenGL to the fast card of a laptop that has two. Empty on any other machine, and where the
/// fast card is the usual one already. `cards` is the kernel's folder of graphics cards.
std::vector<EnvironmentSetting> fastCardSettings(const QString& cards);

/// Applies fastCardSettings(), unless the user's environment has chosen a card. Call it before any OpenGL, and before
/// other threads start. Returns whether it changed anything.
bool preferFastCard();

/// Whether the environment sends OpenGL to NVIDIA's driver, as a desktop's "use the dedicated card" does.
bool nvidiaIsAskedFor();

/// Undoes our choice of card or the environment's, and keeps the programs that this one starts from choosing again.
/// Call it before any OpenGL.
void preferUsualCard();

/// What to do on this system about a driver that lacks OpenGL 3.3, as a sentence.
QString driverAdvice();

}  // namespace claylight
