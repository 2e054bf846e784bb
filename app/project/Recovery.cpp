#include "app/project/Recovery.h"

#include "app/Workbench.h"
#include "render/project/file/ProjectJson.h"
#include "render/system/Folders.h"
#include "widgets/viewport/Viewport.h"

#include <QAction>
#include <QDir>
#include <QMainWindow>
#include <QMessageBox>
#include <QPushButton>
#include <QUuid>

namespace claylight {
namespace {

constexpr int copyDelayMilliseconds = 10'000;

/// Throws Error.
QString describeCopy(const QString& path)
{
    const JsonReader json = readProjectJson(path);
    QString name = json.text("copy_of");
    if (const std::vector<JsonReader> files = json.objects("files"); name.isEmpty() && !files.empty())
        name = files.front().text("path", files.front().text("name"));
    const QStringList layers = storedLayerNames(path);
    const QString when = QLocale().toString(QFileInfo(path).lastModified(), QLocale::ShortFormat);
    const QString text = Recovery::tr("Claylight ended before your work on %1 was saved. It can be recovered as it "
                                      "was at %2.")
                             .arg(QFileInfo(name).fileName(), when);
    return layers.isEmpty() ? text : text + "\n\n" + Recovery::tr("Bakes: %1").arg(layers.join(", "));
}

}  // namespace

Recovery::Folder::Folder(const QString& path)
    : path(path)
    , lock(path + ".lock")
{
}

QString Recovery::Folder::copy() const
{
    return path + "/work." + projectSuffix;
}

QString Recovery::root()
{
    return userFolder(UserFolder::Recovery);
}

Recovery::Recovery(Workbench& workbench, Opener& opener)
    : QObject(&workbench)
    , m_workbench(workbench)
    , m_opener(opener)
{
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &Recovery::keepCopy);
    connect(&workbench.document(), &Document::projectChanged, this, &Recovery::schedule);
    connect(&workbench.document(), &Document::sourceChanged, this, [this] { m_timer.start(0); });
    connect(&opener, &Opener::opened, this, [this](const QStringList&, Opening opening) {
        // This program takes over the recovered copy, so that there is no moment without one.
        if (opening != Opening::Recover || !m_recovering)
            return;
        m_writing = {};
        if (const std::shared_ptr<Folder> old = std::exchange(m_own, std::exchange(m_recovering, nullptr)))
            QDir(old->path).removeRecursively();
    });
    connect(&opener, &Opener::busyChanged, this, [this] {
        if (!m_opener.isOpening())
            m_recovering.reset();
    });
    QAction* action = workbench.addAction(
        Place::FileProject, {tr("Recover &Work…"), tr("Look for work that was not saved when Claylight ended")});
    connect(action, &QAction::triggered, this, [this] {
        if (!offer())
            m_workbench.showStatus(tr("There is no work to recover."));
    });
    QTimer::singleShot(0, this, &Recovery::offer);
}

Recovery::~Recovery()
{
    if (m_own)
        QDir(m_own->path).removeRecursively();
}

void Recovery::schedule()
{
    std::vector<LayerId> layers;
    for (const ColorLayer& layer : m_workbench.document().project().layers)
        layers.push_back(layer.id);
    if (std::exchange(m_layers, layers) != layers)
        m_timer.start(0);
    else if (!m_timer.isActive())
        m_timer.start(copyDelayMilliseconds);
}

void Recovery::keepCopy()
{
    const Document& document = m_workbench.document();
    m_due = m_writing.running();
    const bool modified = document.isModified();
    if (m_due || (!modified && !m_own))
        return;
    if (!m_own) {
        QDir().mkpath(root());
        m_own = std::make_shared<Folder>(root() + '/' + QUuid::createUuid().toString(QUuid::Id128));
        m_own->lock.tryLock();
    }
    const ProjectNotes notes{m_workbench.viewport().camera(), document.path(), document.source().revision};
    const auto work = [folder = m_own->path, copy = m_own->copy(), modified, project = document.project(),
                       notes](const Progress& progress) {
        if (!modified) {
            // The project file goes first, so that what a crash leaves of the folder is not offered for recovery.
            QFile::remove(copy);
            QDir(folder).removeRecursively();
            return;
        }
        QDir().mkpath(folder);
        saveProject(copy, project, notes, progress);
    };
    const auto fail = [this](const QString& message) {
        m_workbench.showStatus(tr("No copy is being kept against a crash, so save your work. %1").arg(message));
        m_timer.start(6 * copyDelayMilliseconds);
    };
    const auto again = [this] {
        if (m_due)
            m_timer.start(0);
    };
    m_writing = m_workbench.jobs().start({.onFailure = fail, .onEnd = again}, work, [] {});
}

bool Recovery::offer()
{
    for (const QFileInfo& entry : QDir(root()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
        const auto left = std::make_shared<Folder>(entry.filePath());
        if (!left->lock.tryLock())
            continue;
        if (!QFileInfo::exists(left->copy())) {
            QDir(left->path).removeRecursively();
            continue;
        }
        try {
            ask(left, describeCopy(left->copy()));
            return true;
        } catch (const Error& error) {
            m_workbench.showStatus(tr("Some unsaved work cannot be recovered. %1").arg(error.message()));
        }
    }
    return false;
}

void Recovery::ask(const std::shared_ptr<Folder>& left, const QString& description)
{
    auto* box = new QMessageBox(QMessageBox::Question, tr("Recover Work"), description, {}, &m_workbench.window());
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* recover = box->addButton(tr("Recover"), QMessageBox::AcceptRole);
    const QPushButton* discard = box->addButton(tr("Discard"), QMessageBox::DestructiveRole);
    box->setEscapeButton(box->addButton(tr("Later"), QMessageBox::RejectRole));
    box->setDefaultButton(recover);
    connect(box, &QDialog::finished, this, [=, this] {
        if (box->clickedButton() == recover) {
            m_opener.open({left->copy()}, Opening::Recover);
            m_recovering = left;
        } else if (box->clickedButton() == discard) {
            QDir(left->path).removeRecursively();
            QTimer::singleShot(0, this, &Recovery::offer);
        }
    });
    box->open();
}

}  // namespace claylight
