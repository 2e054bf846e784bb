#include "app/matcap/LookSaving.h"

#include "app/Workbench.h"
#include "app/matcap/MatcapChooser.h"
#include "app/matcap/MatcapSaving.h"
#include "render/matcap/LookMatcap.h"
#include "render/matcap/Split.h"

#include <QAction>
#include <QInputDialog>
#include <QMainWindow>

namespace claylight {
namespace {

MatcapWriter writerOf(const Look& look)
{
    return [look](const QString& path, const MatcapSaveOptions& options, const Progress&) {
        saveMatcapFile(path, matcapOfLook(look), options);
    };
}

QString nameFor(const Look& look)
{
    return Text::tr("My %1").arg(look.matcap->name);
}

void saveLookToLibrary(Workbench& workbench)
{
    const Look look = workbench.document().lookToKeep();
    const QString name = QInputDialog::getText(&workbench.window(), Text::tr("Save Look as Matcap"),
                                               Text::tr("Name in the library:"), QLineEdit::Normal, nameFor(look))
                             .simplified();
    if (!name.isEmpty())
        saveToLibrary(workbench, name, writerOf(look), [](const QString&) {});
}

}  // namespace

void splitIntoLibrary(Workbench& workbench, MatcapChooser& matcaps)
{
    const MatcapPtr matcap = workbench.document().look().matcap;
    if (!matcap)
        return;
    saveToLibrary(
        workbench, Text::tr("%1 split").arg(matcap->name),
        [matcap](const QString& path, const MatcapSaveOptions& options, const Progress&) {
            saveMatcapFile(path, splitMatcap(*matcap), options);
        },
        [&workbench, &matcaps, matcap](const QString& path) {
            if (workbench.document().look().matcap == matcap)
                matcaps.use(path);
        });
}

void addLookSaving(Workbench& workbench, MatcapChooser& matcaps)
{
    QAction* split =
        workbench.addAction(Place::MatcapMake, {Text::tr("S&plit into Two Layers"),
                                                Text::tr("Separate the highlights, so that a tint leaves them alone")});
    QAction* toLibrary = workbench.addAction(
        Place::MatcapMake, {Text::tr("Save &Look as Matcap…"),
                            Text::tr("Add both layers, tinted and turned as they are, to the library")});
    QAction* toFile = workbench.addAction(
        Place::MatcapMake,
        {Text::tr("E&xport Look as Matcap…"), Text::tr("Write both layers, tinted and turned as they are, to a file")});

    QObject::connect(split, &QAction::triggered, split, [&] { splitIntoLibrary(workbench, matcaps); });
    QObject::connect(toLibrary, &QAction::triggered, toLibrary, [&workbench] { saveLookToLibrary(workbench); });
    QObject::connect(toFile, &QAction::triggered, toFile, [&workbench] {
        const Look look = workbench.document().lookToKeep();
        saveToChosenFile(workbench, nameFor(look), writerOf(look));
    });

    const auto enable = [=, &workbench] {
        const MatcapPtr& matcap = workbench.document().look().matcap;
        split->setEnabled(matcap && matcap->specular.empty());
        toLibrary->setEnabled(matcap != nullptr);
        toFile->setEnabled(matcap != nullptr);
    };
    QObject::connect(&workbench.document(), &Document::lookChanged, split, enable);
    enable();
}

}  // namespace claylight
