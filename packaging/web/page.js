// The page of `basalt build --target web`.

async function playPage() {
    const player = new Player(elementNamed("player"));
    const disk = new Disk(`page:${location.pathname}`, (message) => player.complain(message));
    const status = elementNamed("status");
    const start = () => {
        status.textContent = "";
        player.start(disk, []);
    };
    disk.onChange = () => {
        disk.showIn(elementNamed("files"));
        elementNamed("saved").hidden = elementNamed("files").childElementCount === 0;
    };
    player.onMessage = (message) => {
        if (message.type === "exit") status.textContent = "The program has ended.";
    };
    elementNamed("restart").onclick = start;
    elementNamed("fill").onclick = () => player.fillScreen();
    await disk.load();
    start();
}

playPage();
