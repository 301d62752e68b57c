//! The fan on screen: its camera, and the jobs that fill it.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::job::{Job, Memo};
use super::pictures::Pictures;
use super::screen::{Commands, Screen};
use super::theme::Frame;
use crate::algebra::{Error, Ideal, Weight};
use crate::cone::slice::{Plane, Polygon};
use crate::engine::Limits;
use crate::engine::questions::fan::{TileSearch, tile};
use crate::picture::figure::magnification;
use crate::picture::render::drawing::{Key, Page, ROW, Sample, Spot, distance};
use crate::picture::{
    Camera, FAN_BUDGET, Framing, Ink, Scene, Sections, Subject, Tiles, View, fan,
};

/// The fan is filled in for at most this long.
const FAN_TIME: Duration = Duration::from_secs(20);

/// How many fans are kept, since a fractal walk goes back and forth between them.
const KEPT_FANS: usize = 12;

/// The camera takes this many frames from one view to the next, and this long for each.
const CAMERA_FRAMES: u8 = 8;
const CAMERA_FRAME: Duration = Duration::from_millis(25);

enum Found {
    Cone(Polygon),
    All,
}

/// The cones that the background has found in one search.
struct Fan {
    search: TileSearch,
    job: Job<Found>,
    tiles: Tiles,
}

impl Fan {
    fn begin(ideal: &Ideal, search: TileSearch, limits: Limits) -> Self {
        let ideal = ideal.clone();
        let own = search.clone();
        let limits = Limits {
            time: Some(limits.time.map_or(FAN_TIME, |time| time.min(FAN_TIME))),
            ..limits
        };
        let job = Job::spawn(limits, move |control, send| {
            if tile(&ideal, &own, control, |polygon| send(Found::Cone(polygon)))? {
                send(Found::All);
            }
            Ok(())
        });
        Self {
            search,
            job,
            tiles: Tiles::default(),
        }
    }

    fn gather(&mut self) {
        for found in self.job.drain() {
            match found {
                Found::Cone(polygon) => self.tiles.cones.push(polygon),
                Found::All => self.tiles.complete = true,
            }
        }
    }

    fn serves(&self, search: &TileSearch) -> bool {
        let is_same_fan = self.search.plane == search.plane && self.search.outer == search.outer;
        let was_stopped = self.job.outcome == Some(Err(Error::Cancelled));
        is_same_fan && (self.tiles.complete || self.search == *search && !was_stopped)
    }
}

/// The camera on its way to the view that is wanted.
struct CameraMove {
    plane: Plane,
    framing: Framing,
    shown: View,
    wanted: View,
    frames_left: u8,
    moved: Instant,
}

/// All that a scene depends on: the subject's version, the number of cones, the view and the page.
type SceneKey = (u64, usize, View, Page);

pub(super) struct Canvas {
    pub camera: Camera,
    pub subject: Option<Arc<Subject>>,
    /// Counts the changes of the subject.
    version: u64,
    /// Where the picture was drawn last; empty while it is hidden.
    area: Rect,
    page: Page,
    /// The version for which the last of the fans is the right one.
    surveyed: Option<u64>,
    fans: Vec<Fan>,
    /// How many of that fan's cones the scene has been given.
    tiled: usize,
    /// What the wanted view was worked out for.
    aimed: Option<(u64, Camera, Page)>,
    shot: Option<CameraMove>,
    /// The scene, with the version that it shows.
    scene: Memo<SceneKey, (u64, Scene)>,
    sections: Arc<Mutex<Sections>>,
}

impl Canvas {
    pub(super) fn new(camera: Camera) -> Self {
        Self {
            camera,
            subject: None,
            version: 0,
            area: Rect::default(),
            page: Page::default(),
            surveyed: None,
            fans: Vec::new(),
            tiled: 0,
            aimed: None,
            shot: None,
            scene: Memo::default(),
            sections: Arc::default(),
        }
    }

    pub(super) fn show(&mut self, subject: Option<Subject>) {
        self.subject = subject.map(Arc::new);
        self.version += 1;
    }

    fn fan(&self) -> Option<&Fan> {
        self.fans
            .last()
            .filter(|_| self.surveyed == Some(self.version))
    }

    /// The cones off the path that have been found.
    pub(super) fn tiles(&self) -> Tiles {
        self.fan().map(|fan| fan.tiles.clone()).unwrap_or_default()
    }

    fn cone_count(&self) -> usize {
        self.fan().map_or(0, |fan| fan.tiles.cones.len())
    }

    pub(super) fn is_busy(&self) -> bool {
        let is_moving = self.shot.as_ref().is_some_and(|shot| shot.frames_left > 0);
        let is_behind = self.subject.is_some()
            && !self.area.is_empty()
            && (is_moving || self.tiled != self.cone_count());
        is_behind || self.scene.running().is_some() || self.is_filling()
    }

    pub(super) fn is_filling(&self) -> bool {
        self.fans.iter().any(|fan| fan.job.is_running())
    }

    pub(super) fn stop(&self) {
        self.fans.iter().for_each(|fan| fan.job.stop());
    }

    /// Call this when the picture is not drawn, so that nothing is computed for it.
    pub(super) fn hide(&mut self) {
        self.area = Rect::default();
    }

    /// Makes sure that the cones around the path are being found, if they are to be seen.
    pub(super) fn fill(&mut self, ideal: &Ideal, limits: Limits) {
        let is_wanted =
            |subject: &&Arc<Subject>| subject.chart.is_section() && !self.area.is_empty();
        let Some(subject) = self.subject.as_ref().filter(is_wanted) else {
            return;
        };
        if self.surveyed.replace(self.version) == Some(self.version) {
            return;
        }
        let search = subject.search(FAN_BUDGET);
        let fan = match self.fans.iter().position(|fan| fan.serves(&search)) {
            Some(index) => self.fans.remove(index),
            None => Fan::begin(ideal, search, limits),
        };
        self.fans.retain(|other| !other.job.is_running());
        self.fans.drain(..self.fans.len().saturating_sub(KEPT_FANS));
        self.fans.push(fan);
        self.tiled = self.cone_count();
    }

    /// Works out the view that is wanted, and moves the camera one frame towards it.
    fn aim(&mut self, subject: &Subject) -> &CameraMove {
        let key = Some((self.version, self.camera.clone(), self.page));
        let is_same_page = self
            .aimed
            .as_ref()
            .is_some_and(|(.., page)| *page == self.page);
        let is_new = std::mem::replace(&mut self.aimed, key.clone()) != key;
        let plane = &subject.chart.plane;
        let kept = self
            .shot
            .take()
            .filter(|shot| is_same_page && shot.plane == *plane);
        let shot = self.shot.insert(kept.unwrap_or_else(|| {
            let framing = Framing::new(plane, self.page);
            let view = framing.view(&self.camera, &subject.sketch, &subject.chart);
            CameraMove {
                plane: plane.clone(),
                framing,
                shown: view.clone(),
                wanted: view,
                frames_left: 0,
                moved: Instant::now(),
            }
        }));
        if is_new {
            let wanted = shot
                .framing
                .view(&self.camera, &subject.sketch, &subject.chart);
            if wanted != shot.wanted {
                shot.wanted = wanted;
                shot.frames_left = CAMERA_FRAMES;
            }
        }
        let is_due =
            is_new || self.scene.running().is_none() && shot.moved.elapsed() >= CAMERA_FRAME;
        if shot.frames_left > 0 && is_due {
            shot.shown = shot
                .framing
                .between(&shot.shown, &shot.wanted, shot.frames_left);
            shot.frames_left -= 1;
            shot.moved = Instant::now();
        }
        shot
    }

    pub(super) fn tick(&mut self) {
        self.fans.iter_mut().for_each(Fan::gather);
        let Some(subject) = self.subject.clone().filter(|_| !self.area.is_empty()) else {
            self.scene = Memo::default();
            self.shot = None;
            return;
        };
        let shot = self.aim(&subject);
        let framing = shot.framing.clone();
        let view = shot.shown.clone();
        // A scene under way is not thrown away for a few more cones.
        if self.scene.running().is_none() || self.tiled > self.cone_count() {
            self.tiled = self.cone_count();
        }
        let cones = self
            .fans
            .last()
            .map_or(&[][..], |fan| &fan.tiles.cones[..self.tiled]);
        self.scene
            .want((self.version, cones.len(), view.clone(), self.page), |_| {
                let cones = cones.to_vec();
                let sections = self.sections.clone();
                let version = self.version;
                Some(Job::spawn(Limits::default(), move |control, send| {
                    let sections = &mut sections.lock().unwrap_or_else(PoisonError::into_inner);
                    Scene::new(&subject, &cones, &framing, &view, sections, control)
                        .map(|scene| send((version, scene)))
                }))
            });
    }

    /// Zooms or pans, by one of the keys of [`Self::add_commands`].
    pub(super) fn press(&mut self, key: &str) {
        let (by, closer) = match key {
            "z" => ([0.0, 0.0], 1.0),
            "Z" => ([0.0, 0.0], -1.0),
            "H" => ([-1.0, 0.0], 0.0),
            "J" => ([0.0, 1.0], 0.0),
            "K" => ([0.0, -1.0], 0.0),
            "L" => ([1.0, 0.0], 0.0),
            _ => ([0.0, 0.0], 0.0),
        };
        let (Some(shot), Some(subject)) = (&self.shot, &self.subject) else {
            return;
        };
        let view = match &self.camera {
            Camera::Fixed(view) => view.clone(),
            _ if key == "z" => Framing::centred(&shot.wanted, &subject.sketch, &subject.chart),
            _ => shot.wanted.clone(),
        };
        let by = by.map(|steps| steps * self.page.height() / 5.0);
        self.camera = match key {
            "F" => Camera::Follow,
            "0" => Camera::Whole,
            "Z" if view.zoom <= 1.0 => Camera::Whole,
            _ => Camera::Fixed(shot.framing.moved(&view, by, closer)),
        };
    }

    /// Adds the commands that move the view. `press` passes a key on to the canvases of a screen.
    pub(super) fn add_commands<S: Screen>(commands: &mut Commands, press: fn(&mut S, &str)) {
        for (key, about) in [
            ("z", "zoom in on the fan"),
            ("Z", "zoom out"),
            ("H", "pan left"),
            ("J", "pan down"),
            ("K", "pan up"),
            ("L", "pan right"),
            ("F", "let the view follow the walk"),
            ("0", "show the whole fan"),
        ] {
            commands.add(key, about, move |screen| press(screen, key));
        }
    }

    fn spot(&self, cell: Position) -> Option<Spot> {
        let spot = || {
            [
                f64::from(cell.x - self.area.x) + 0.5,
                (f64::from(cell.y - self.area.y) + 0.5) * ROW,
            ]
        };
        self.area.contains(cell).then(spot)
    }

    /// The index of the boundary that is at this cell, or less than so many rows from it.
    pub(super) fn wall_at(&self, cell: Position, rows: f64) -> Option<usize> {
        let spot = self.spot(cell)?;
        let distances = self
            .scene
            .latest()?
            .1
            .edges
            .iter()
            .map(|edge| (distance(spot, edge.ends), edge.boundary));
        let (nearest, boundary) = distances.min_by(|a, b| a.0.total_cmp(&b.0))?;
        (nearest < rows * ROW).then_some(boundary)
    }

    /// The weight at a cell. Outside the region it has negative entries.
    pub(super) fn weight_at(&self, cell: Position) -> Option<Weight> {
        let shot = self.shot.as_ref()?;
        Some(
            shot.plane
                .weight(&shot.framing.point_at(&shot.shown, self.spot(cell)?).0),
        )
    }

    fn note(&self) -> String {
        let zoom = self
            .shot
            .as_ref()
            .map(|shot| shot.wanted.zoom)
            .filter(|&zoom| zoom > 0.0);
        let zoom = zoom.map(|zoom| format!("{} · 0 shows all", magnification(zoom)));
        let cones = self
            .fan()
            .filter(|fan| !fan.tiles.cones.is_empty())
            .map(|fan| fan.tiles.summary(&fan.search.plane));
        zoom.into_iter()
            .chain(cones)
            .collect::<Vec<_>>()
            .join(" · ")
    }

    /// The words that go with the subject.
    pub(super) fn key(&self) -> Key {
        self.subject.as_deref().map(fan::key).unwrap_or_default()
    }

    /// Draws the panel. `progress` runs from 0 to 1 while the present weight glides to its wall.
    pub(super) fn draw(
        &mut self,
        buffer: &mut Buffer,
        area: Rect,
        pictures: &mut Pictures,
        key: &Key,
        frame: Frame,
        progress: f64,
    ) {
        let mut key = key.clone();
        if self
            .scene
            .latest()
            .is_some_and(|(_, scene)| scene.omits_far_cones)
        {
            key.explain(Sample::Area(Ink::Region), "not drawn");
        }
        self.area = pictures.panel(buffer, area, &key, &self.note(), frame);
        self.page = pictures.page(self.area);
        if let Some((version, scene)) = self.scene.latest() {
            // Until the scene of this frame has come, that of the last stands still.
            let progress = if *version == self.version {
                progress
            } else {
                1.0
            };
            pictures.draw(buffer, self.area, fan::draw(scene, progress));
        }
    }
}
