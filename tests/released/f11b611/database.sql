BEGIN TRANSACTION;
CREATE TABLE "django_migrations" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "app" varchar(255) NOT NULL, "name" varchar(255) NOT NULL, "applied" datetime NOT NULL);
INSERT INTO "django_migrations" VALUES(1,'phonology','0001_initial','2026-12-21 07:20:07.794083');
CREATE TABLE "phonology_bookmark" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "browser" varchar(32) NOT NULL, "opened_at" datetime NOT NULL, "handout_id" bigint NOT NULL REFERENCES "phonology_handout" ("id") DEFERRABLE INITIALLY DEFERRED, CONSTRAINT "one_bookmark_each" UNIQUE ("browser", "handout_id"));
INSERT INTO "phonology_bookmark" VALUES(1,'4eu97V0NX6e885yZviZjb7AV','2026-12-21 07:20:09.875632',1);
INSERT INTO "phonology_bookmark" VALUES(2,'4eu97V0NX6e885yZviZjb7AV','2026-12-21 07:20:10.092904',2);
CREATE TABLE "phonology_entry" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "revision" integer unsigned NOT NULL CHECK ("revision" >= 0), "deleted_at" datetime NULL, "position" integer NOT NULL, "text" text NOT NULL, "scheme" text NOT NULL, "metre" text NOT NULL, "source" text NOT NULL, "note" text NOT NULL, "split" text NOT NULL, "tune" text NOT NULL, "handout_id" bigint NOT NULL REFERENCES "phonology_handout" ("id") DEFERRABLE INITIALLY DEFERRED);
INSERT INTO "phonology_entry" VALUES(1,1,NULL,1,'धर्मक्षेत्रे कुरुक्षेत्रे समवेता युयुत्सवः ।
मामकाः पाण्डवाश्चैव किमकुर्वत सञ्जय ॥','devanagari','','Gītā 1.1','By heart, for Monday.','','',1);
INSERT INTO "phonology_entry" VALUES(2,1,NULL,2,'vāgarthāviva saṃpṛktau vāgarthapratipattaye','iast','anustubh','','','','sa ri ga ma',1);
INSERT INTO "phonology_entry" VALUES(3,1,NULL,3,'devālayaḥ','iast','','','','deva-ālayaḥ [a temple]','',1);
INSERT INTO "phonology_entry" VALUES(4,1,NULL,4,'karmanye vadhikaraste','plain','','','','','',1);
INSERT INTO "phonology_entry" VALUES(5,1,NULL,1,'rāmo vanaṃ gacchati','iast','','','','','',2);
CREATE TABLE "phonology_handout" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "revision" integer unsigned NOT NULL CHECK ("revision" >= 0), "deleted_at" datetime NULL, "edit_token" varchar(32) NOT NULL UNIQUE, "share_token" varchar(32) NOT NULL UNIQUE, "title" text NOT NULL, "instructions" text NOT NULL, "options" text NOT NULL CHECK ((JSON_VALID("options") OR "options" IS NULL)), "changed_at" datetime NOT NULL);
INSERT INTO "phonology_handout" VALUES(1,1,NULL,'SYA0kKEkwEiI0L1Ocav3IpSu','-ufZ56czx6jY7wUE','Śloka class <b>२</b> & “more”','Mark the weights.
Then chant.','{"scripts": ["devanagari", "iast"], "layers": {"metre": "show", "syllables": "show", "transliteration": "off", "weights": "blank", "ganas": "show", "caesuras": "show", "ipa": "show", "tune": "show", "words": "show", "grammar": "off", "notes": "show", "symbols": "show", "sounds": "off"}, "paper": "letter", "stress": "classical"}','2026-12-21 07:20:09.351084');
INSERT INTO "phonology_handout" VALUES(2,1,'2026-12-21 07:20:10.082830','DRzpUAs_vEdL7tHYaD1lkK_q','OVRvkxhBqEZH9LOg','Deleted, but not for good','','{"scripts": ["devanagari", "iast"], "layers": {"metre": "show", "syllables": "show", "transliteration": "off", "weights": "show", "ganas": "show", "caesuras": "show", "ipa": "off", "tune": "off", "words": "off", "grammar": "off", "notes": "show", "symbols": "show", "sounds": "off"}, "paper": "a4", "stress": "weight"}','2026-12-21 07:20:09.982079');
CREATE INDEX "phonology_handout_deleted_at_f6206a72" ON "phonology_handout" ("deleted_at");
CREATE INDEX "phonology_entry_deleted_at_fc7b5425" ON "phonology_entry" ("deleted_at");
CREATE INDEX "phonology_entry_handout_id_bf0866ca" ON "phonology_entry" ("handout_id");
CREATE INDEX "phonology_bookmark_handout_id_eedfb571" ON "phonology_bookmark" ("handout_id");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('django_migrations',1);
INSERT INTO "sqlite_sequence" VALUES('phonology_handout',2);
INSERT INTO "sqlite_sequence" VALUES('phonology_entry',5);
INSERT INTO "sqlite_sequence" VALUES('phonology_bookmark',2);
COMMIT;
