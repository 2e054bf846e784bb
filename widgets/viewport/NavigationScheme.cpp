#include "widgets/viewport/NavigationScheme.h"

#include "render/base/Text.h"

#include <QKeySequence>

#include <vector>

namespace claylight {
namespace {

struct DragBinding {
    CameraMotion motion;
    Qt::MouseButton button;
    Qt::KeyboardModifiers modifiers;
};

std::vector<DragBinding> bindingsOf(NavigationScheme scheme)
{
    using enum CameraMotion;
    constexpr Qt::MouseButton left = Qt::LeftButton;
    constexpr Qt::MouseButton middle = Qt::MiddleButton;
    constexpr Qt::MouseButton right = Qt::RightButton;
    constexpr Qt::KeyboardModifiers shift = Qt::ShiftModifier;
    constexpr Qt::KeyboardModifiers ctrl = Qt::ControlModifier;
    constexpr Qt::KeyboardModifiers alt = Qt::AltModifier;
    // clang-format off
    switch (scheme) {
    case NavigationScheme::Blender:
        return {{Orbit, middle, {}}, {Pan, middle, shift},     {Zoom, middle, ctrl},
                {Orbit, left, alt},  {Pan, left, alt | shift}, {Zoom, left, alt | ctrl}};
    case NavigationScheme::Maya:
        return {{Orbit, left, alt},  {Pan, middle, alt},       {Zoom, right, alt},
                                     {Pan, left, alt | shift}, {Zoom, left, alt | ctrl}};
    case NavigationScheme::ZBrush:
        return {{Orbit, right, {}},  {Pan, right, alt},        {Zoom, right, ctrl},
                {Orbit, left, {}},   {Pan, left, alt},         {Zoom, left, ctrl}};
    case NavigationScheme::Default:
        break;
    }
    return {{Orbit, left, {}},       {Pan, middle, {}},        {Zoom, right, {}},
                                     {Pan, left, shift},       {Zoom, left, ctrl}};
    // clang-format on
}

QString describeDrag(const DragBinding& binding)
{
    QString words = QKeySequence(QKeyCombination(binding.modifiers, Qt::Key_A)).toString(QKeySequence::NativeText);
    words.chop(1);
    words += binding.button == Qt::LeftButton     ? Text::tr("left drag")
             : binding.button == Qt::MiddleButton ? Text::tr("middle drag")
                                                  : Text::tr("right drag");
    words.front() = words.at(0).toUpper();
    return words;
}

}  // namespace

CameraMotion motionFor(NavigationScheme scheme, Qt::MouseButton button, Qt::KeyboardModifiers modifiers)
{
    for (const DragBinding& binding : bindingsOf(scheme)) {
        if (binding.button == button && binding.modifiers == modifiers)
            return binding.motion;
    }
    return CameraMotion::None;
}

QStringList describeDrags(NavigationScheme scheme, CameraMotion motion)
{
    QStringList drags;
    for (const DragBinding& binding : bindingsOf(scheme)) {
        if (binding.motion == motion)
            drags << describeDrag(binding);
    }
    return drags;
}

}  // namespace claylight
