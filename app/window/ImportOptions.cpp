#include "app/Workbench.h"
#include "app/window/Features.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QMenu>

namespace claylight {
namespace {

template <typename Enum>
using Choice = std::pair<QString, std::optional<Enum>>;

template <typename Enum>
void addChoices(const std::function<void()>& readAgain, QMenu& menu, std::optional<Enum>& option,
                std::initializer_list<Choice<Enum>> choices)
{
    auto* group = new QActionGroup(&menu);
    for (const Choice<Enum>& choice : choices) {
        QAction* action = menu.addAction(choice.first, &menu, [readAgain, &option, value = choice.second] {
            option = value;
            readAgain();
        });
        action->setCheckable(true);
        group->addAction(action);
        QObject::connect(&menu, &QMenu::aboutToShow, action,
                         [action, &option, value = choice.second] { action->setChecked(option == value); });
    }
    menu.addSeparator();
}

}  // namespace

void addImportOptions(Workbench& workbench, const std::function<void()>& readAgain)
{
    auto* menu = new QMenu(Text::tr("Rea&d Files As"), &workbench.window());
    addChoices<UpAxis>(readAgain, *menu, workbench.loadOptions().up,
                       {{Text::tr("Up as the &File Says"), std::nullopt},
                        {Text::tr("&Y Up"), UpAxis::Y},
                        {Text::tr("&Z Up"), UpAxis::Z}});
    addChoices<ColorSpace>(readAgain, *menu, workbench.loadOptions().colorSpace,
                           {{Text::tr("&Colours as Usual for the Format"), std::nullopt},
                            {Text::tr("&sRGB Colours"), ColorSpace::Srgb},
                            {Text::tr("&Linear Colours"), ColorSpace::Linear}});
    workbench.addAction(Place::FileFolder, menu->menuAction());
}

}  // namespace claylight
