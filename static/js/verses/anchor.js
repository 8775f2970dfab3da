// Released links name a single verse as /verses/#ID. It is no longer on the first page, so they are sent on to it.

const id = location.hash.slice(1);
if (/^[a-z0-9-]+$/.test(id) && !location.search && !document.getElementById(id)) location.replace(`?verse=${id}`);
