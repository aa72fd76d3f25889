"""Usage: python3 to_opl.py xml|json <MAP >MAP.opl

Rewrites OpenStreetMap XML or JSON in osmium's line format, OPL, and mends what osmium would misread:

- An object that JOSM marks as deleted is left out.
- Coordinates that are written in a way or a relation (Overpass's "out geom") become nodes and ways.
- A way or relation that has only a centre (Overpass's "out center") becomes a node.
- Of several copies of an object, the one with tags gets the highest version.

The output is unsorted, and may repeat objects. A file that holds edits, or a server's error, ends
with status 1 and words that complete the sentence "The file ...".
"""
import json
import re
import sys
from xml.etree import ElementTree

KINDS = ('node', 'way', 'relation')
# Ids for the objects that are made here, far above those of OpenStreetMap.
FIRST_NEW_ID = 2**50
NEEDS_ESCAPE = re.compile(r'[^A-Za-z0-9_:.-]')
CHANGE_FILE = 'is a change file, which holds edits and not a map. Apply it to an extract with osmium apply-changes.'

new_ids = {}
write = sys.stdout.write


def new_id(key):
    return new_ids.setdefault(key, FIRST_NEW_ID + len(new_ids))


def escape(text):
    return NEEDS_ESCAPE.sub(lambda match: '%%%x%%' % ord(match[0]), str(text))


def has_location(point):
    return bool(point) and 'lon' in point and 'lat' in point


def location(point):
    return 'x%.7f y%.7f' % (float(point['lon']), float(point['lat']))


def way_nodes(points):
    """Writes a node for each point that has a location, and returns the way's list of nodes."""
    refs = []
    for point in points:
        at = location(point) if has_location(point) else None
        ref = int(point['ref']) if 'ref' in point else new_id(at)
        if at:
            write(f'n{ref} v0 {at}\n')
        refs.append(f'n{ref}')
    return 'N' + ','.join(refs)


def relation_members(members):
    """Writes a way for each member that has points, and returns the relation's list of members."""
    refs = []
    for member in members:
        ref = member['type'][0] + str(int(member['ref']))
        if member['points']:
            write(f"{ref} v0 {way_nodes(member['points'])}\n")
        refs.append(f"{ref}@{escape(member.get('role', ''))}")
    return 'M' + ','.join(refs)


def write_object(kind, attributes, tags, points, members, centre):
    if attributes.get('action') == 'delete':
        return
    name = kind[0] + str(int(attributes['id']))
    version = 2 * int(attributes.get('version', 1)) + bool(tags)
    if attributes.get('visible') in ('false', False):
        write(f'{name} v{version} dD\n')
        return
    if kind == 'node':
        shape = location(attributes) if has_location(attributes) else ''
    elif has_location(centre) and not any(map(has_location, points)) and not any(m['points'] for m in members):
        name, shape = f'n{new_id(name)}', location(centre)
    elif kind == 'way':
        shape = way_nodes(points)
    else:
        shape = relation_members(members)
    tag_list = ','.join(f'{escape(key)}={escape(value)}' for key, value in tags.items())
    write(f'{name} v{version} T{tag_list} {shape}\n')


def check_remark(remark):
    """Overpass ends a query that fails with a remark, after whatever it has found so far."""
    remark = ' '.join(remark.split())
    if remark and not remark.startswith('runtime remark: Timeout is'):
        sys.exit(f'is incomplete: the server that made it says "{remark}". Download it again, or a smaller region.')


def read_xml(file):
    events = ElementTree.iterparse(file, events=('start', 'end'))
    _, root = next(events)
    if root.tag in ('osmChange', 'osmAugmentedDiff'):
        sys.exit(CHANGE_FILE)
    if root.tag != 'osm':
        sys.exit(f"is not an OpenStreetMap extract: it is XML that starts with <{root.tag.split('}')[-1]}>.")
    for event, element in events:
        if event == 'start':
            if element.tag == 'action':
                sys.exit(CHANGE_FILE)
        elif element.tag in KINDS:
            tags, points, members, centre = {}, [], [], None
            for child in element:
                if child.tag == 'nd':
                    points.append(child.attrib)
                elif child.tag == 'tag':
                    tags[child.attrib['k']] = child.attrib['v']
                elif child.tag == 'member':
                    members.append({**child.attrib, 'points': [point.attrib for point in child.iter('nd')]})
                elif child.tag == 'center':
                    centre = child.attrib
            write_object(element.tag, element.attrib, tags, points, members, centre)
            root.clear()
        elif element.tag in ('remark', 'error'):
            check_remark(element.text or '')


def json_points(element):
    refs = [{'ref': ref} for ref in element.get('nodes', [])]
    places = [place or {} for place in element.get('geometry', [])]
    return [{**ref, **place} for ref, place in zip(refs, places)] or refs or places


def read_json(file):
    document = json.load(file)
    if 'elements' not in document:
        sys.exit('is not an OpenStreetMap extract: it is JSON with no "elements", as GeoJSON is.')
    check_remark(document.get('remark', ''))
    for element in document['elements']:
        if element['type'] in KINDS:
            members = [{**member, 'points': json_points(member)} for member in element.get('members', [])]
            write_object(element['type'], element, element.get('tags', {}), json_points(element), members,
                         element.get('center'))


try:
    {'xml': read_xml, 'json': read_json}[sys.argv[1]](sys.stdin.buffer)
except KeyError as error:
    sys.exit(f'is damaged: an object has no {error}.')
except (ElementTree.ParseError, LookupError, TypeError, ValueError) as error:
    sys.exit(f'is damaged or cut short: {error}.')
